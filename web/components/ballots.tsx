import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ImportAnswer } from '../../openapi/import.js';
import { approvalsOf, weightOf } from '../../src/election/input.js';
import type { Api } from '../api.js';
import { draftOf, labelOf, type Draft } from '../draft.js';
import { EXAMPLES } from '../examples.js';
import { useTask } from '../use-task.js';
import { counted, listed } from '../words.js';
import { Alert, FileDrop, Warnings } from './controls.js';
import { ReadingOptions, type Options } from './reading-options.js';

const BALLOTS_SHOWN = 5;

interface Source {
  files: { file: File; candidates?: File; weights?: File };
  options: Options;
}

/** Step 1: choose the ballots, and see what was read. */
export function Ballots({ api, onRead }: { api: Api; onRead: (draft: Draft | undefined) => void }): JSX.Element {
  const [source, setSource] = useState<Source>();
  const [pasted, setPasted] = useState('');
  const reading = useTask<{ imported: ImportAnswer; draft: Draft }>(source);
  const read = (): void => {
    if (source) reading.start(() => importSource(api, source));
  };
  useEffect(read, [source]);
  // A new key may cure the error. It must not wipe the settings of an election that was read.
  useEffect(() => void (reading.error && read()), [api]);
  useEffect(() => onRead(reading.value?.draft), [reading.value]);
  const choose = (file: File): void => setSource({ files: { file }, options: {} });
  const attach = (part: 'candidates' | 'weights') => (file: File) =>
    source && setSource({ ...source, files: { ...source.files, [part]: file } });

  return (
    <section class="card" aria-labelledby="ballots">
      <h2 id="ballots">1. Ballots</h2>
      <div class="columns">
        <FileDrop
          label="Drop a ballot file here: Excel, CSV, a form's export, Pabulib, PrefLib, Polis and more"
          onFile={choose}
        />
        <div>
          <label class="field">
            <span>Or paste from a spreadsheet, with its header row</span>
            <textarea
              rows={3}
              wrap="off"
              value={pasted}
              placeholder={'Voter\tAmir\tDana\n1\tx\t\n2\tx\tx'}
              onInput={({ currentTarget }) => setPasted(currentTarget.value)}
            />
          </label>
          <button type="button" onClick={() => choose(new File([pasted], 'the pasted text'))} disabled={!pasted.trim()}>
            Read the pasted ballots
          </button>
        </div>
      </div>
      <div class="row">
        <span>Or try a made-up example:</span>
        {Object.entries(EXAMPLES).map(([name, election]) => (
          <button type="button" onClick={() => choose(new File([JSON.stringify(election)], name))}>
            {name}
          </button>
        ))}
      </div>
      <Alert message={reading.error?.message} />
      <div role="status">
        {reading.isBusy ? (
          <p>Reading…</p>
        ) : (
          source && reading.value && <Summary name={source.files.file.name} {...reading.value} />
        )}
      </div>
      {source && reading.value?.imported.format !== 'json' && (
        <>
          <ReadingOptions
            options={source.options}
            error={reading.error}
            onChange={(options) => setSource({ ...source, options })}
          />
          <details>
            <summary>Add a candidate sheet or stakes</summary>
            <div class="columns">
              <FileDrop
                small
                label="Candidate sheet: a name column, and a column for each attribute"
                onFile={attach('candidates')}
              />
              <FileDrop small label="PrefLib stakes (.dat)" onFile={attach('weights')} />
            </div>
          </details>
        </>
      )}
    </section>
  );
}

async function importSource(api: Api, { files, options }: Source): Promise<{ imported: ImportAnswer; draft: Draft }> {
  const form = new FormData();
  for (const [part, file] of Object.entries(files)) form.set(part, file);
  const query = new URLSearchParams(Object.entries(options).filter(([, value]) => value));
  const imported = await api.json<ImportAnswer>('POST', `import?${query}`, form);
  return { imported, draft: draftOf(imported.election) };
}

function Summary({ name, imported, draft }: { name: string; imported: ImportAnswer; draft: Draft }): JSX.Element {
  const { ballots, rows } = draft;
  const labels = new Map(rows.map((row) => [row.id, labelOf(row)]));
  const empty = ballots.filter((ballot) => approvalsOf(ballot).length === 0).length;
  const kind = ballots.some((ballot) => weightOf(ballot) !== undefined) ? 'weighted ballot' : 'ballot';
  return (
    <>
      <p class="note good">
        Read <strong>{counted(ballots.length, kind)}</strong>
        {empty > 0 && ` (${empty} empty)`} and <strong>{counted(rows.length, 'candidate')}</strong> from{' '}
        <bdi>{name}</bdi>.
      </p>
      <Warnings warnings={imported.warnings} />
      <details>
        <summary>What was read</summary>
        <p>
          The format is {imported.format}. {imported.assumptions.join(' ')}
        </p>
        <p>Candidates: {listed([...labels.values()], labels.size, 12)}. The first ballots:</p>
        <ol>
          {ballots.slice(0, BALLOTS_SHOWN).map((ballot) => (
            <li>
              {listed(approvalsOf(ballot).map((id) => labels.get(String(id)) ?? String(id))) || 'Nobody'}
              {weightOf(ballot) !== undefined && `, with a weight of ${weightOf(ballot)}`}
            </li>
          ))}
        </ol>
      </details>
    </>
  );
}
