import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { approvalsOf, weightOf } from '../../src/election/input.js';
import { labelOf, type Draft } from '../draft.js';
import { EXAMPLES } from '../examples.js';
import { recordInText } from '../report/record-in.js';
import { isPolis, type Reading } from '../use-reading.js';
import { counted, forPeople } from '../words.js';
import { Attachment } from './attachment.js';
import { BallotTable } from './ballot-table.js';
import { FileDrop, Warnings } from './controls.js';
import { ReadingOptions } from './reading-options.js';
import { Refusal } from './refusal.js';

const BALLOTS_SHOWN = 5;

interface Props {
  reading: Reading;
  draft?: Draft;
  /** For a report or a record that was taken for a ballot file. */
  onPublished: (file: File) => void;
  onNext: () => void;
  children: ComponentChildren;
}

export function BallotsStep({ reading, draft, onPublished, onNext, children }: Props): JSX.Element {
  const { source, imported, error, isBusy, change } = reading;
  const choose = (file: File): void =>
    void isPublished(file).then((yes) => (yes ? onPublished(file) : change({ file, record: undefined })));
  const name = source.file?.name ?? source.record?.title;
  if (name === undefined) return <Welcome onFile={choose} />;

  const table = imported?.table ?? error?.fault.table;
  const doubtsSheet = error !== undefined || imported?.warnings.some(({ code }) => code === 'only-on-sheet');
  const showsSheet = !isPolis(reading) && (source.candidates ? doubtsSheet : error?.message.includes('"candidates"'));
  return (
    <>
      <h2>{draft ? 'Are these your ballots?' : 'Reading your ballots'}</h2>
      <div role="status" class="lead">
        {isBusy ? (
          <p>
            Reading <bdi>{name}</bdi>…
          </p>
        ) : draft ? (
          <Summary name={name} draft={draft} />
        ) : (
          <p>
            Something has to be settled before <bdi>{name}</bdi> can be counted.
          </p>
        )}
      </div>
      <Refusal reading={reading} />
      <Warnings warnings={imported?.warnings ?? []} />
      {children}
      {isPolis(reading) && (
        <Attachment
          reading={reading}
          part="candidates"
          label="Add comments.csv"
          hint="This Polis file has only the numbers of the comments. Their texts are in comments.csv, from the same export."
        />
      )}
      {showsSheet && <Attachment reading={reading} part="candidates" label="Add a candidate sheet" />}
      {(imported?.format === 'preflib' || source.weights) && (
        <Attachment
          reading={reading}
          part="weights"
          label="Add the voters’ stakes"
          hint="If the election has a .dat file."
        />
      )}
      {table && <BallotTable table={table} reading={reading} />}
      {draft && <FirstBallots draft={draft} isOpen={!table} assumptions={imported?.assumptions ?? []} />}
      {source.file && imported?.format !== 'json' && <ReadingOptions reading={reading} />}
      <FileDrop
        small
        label="Choose another ballot file"
        hint="Your seats, limits and choices are kept."
        onFile={choose}
      />
      {draft && (
        <div class="onward">
          <button type="button" class="primary" onClick={onNext}>
            Yes, go on to the candidates
          </button>
        </div>
      )}
    </>
  );
}

async function isPublished(file: File): Promise<boolean> {
  if (!/^\s*(<|\{\s*"(version|title|date|request|members)")/.test(await file.slice(0, 100).text())) return false;
  try {
    return Object.hasOwn(recordInText(await file.text()) as object, 'request');
  } catch {
    return false;
  }
}

function Welcome({ onFile }: { onFile: (file: File) => void }): JSX.Element {
  const [pasted, setPasted] = useState('');
  return (
    <>
      <h2 class="promise">Elect a committee in which every large group of voters has a voice</h2>
      <p class="lead">
        Bring ballots on which each voter ticked the candidates they approve. Justify counts them under your bylaws,
        explains the result, and gives you a report that anyone can check.
      </p>
      <FileDrop
        label="Choose the ballot file"
        hint="Or drop it here: an export of Google Forms or Microsoft Forms, an Excel or CSV sheet, Pabulib, Polis and more."
        onFile={onFile}
      />
      <div class="row">
        <span>No file at hand? Try a made-up example:</span>
        {Object.entries(EXAMPLES).map(([name, election]) => (
          <button type="button" onClick={() => onFile(new File([JSON.stringify(election)], name))}>
            {name}
          </button>
        ))}
      </div>
      <details>
        <summary>Paste from a spreadsheet</summary>
        <label class="field">
          <span>The ballots, with their header row</span>
          <textarea
            rows={5}
            wrap="off"
            value={pasted}
            placeholder={'Voter\tAmir\tDana\n1\tx\t\n2\tx\tx'}
            onInput={({ currentTarget }) => setPasted(currentTarget.value)}
          />
        </label>
        <button type="button" onClick={() => onFile(new File([pasted], 'the pasted text'))} disabled={!pasted.trim()}>
          Read the pasted ballots
        </button>
      </details>
    </>
  );
}

function Summary({ name, draft: { ballots, rows } }: { name: string; draft: Draft }): JSX.Element {
  const empty = ballots.filter((ballot) => approvalsOf(ballot).length === 0).length;
  const kind = ballots.some((ballot) => weightOf(ballot) !== undefined) ? 'weighted ballot' : 'ballot';
  return (
    <p>
      Read <strong>{counted(ballots.length, kind)}</strong>
      {empty > 0 && ` (${empty} empty)`} and <strong>{counted(rows.length, 'candidate')}</strong> from <bdi>{name}</bdi>
      .
    </p>
  );
}

function FirstBallots(props: { draft: Draft; isOpen: boolean; assumptions: string[] }): JSX.Element {
  const { ballots, rows } = props.draft;
  const labels = new Map(rows.map((row) => [row.id, labelOf(row)]));
  return (
    <details open={props.isOpen}>
      <summary>The first ballots, as they will be counted</summary>
      <ol class="ballots">
        {ballots.slice(0, BALLOTS_SHOWN).map((ballot) => {
          const names = approvalsOf(ballot).map((id) => labels.get(String(id)) ?? String(id));
          const shown = names.slice(0, 8);
          return (
            <li>
              {shown.map((name) => (
                <bdi title={name}>{name}</bdi>
              ))}
              {names.length === 0 && 'Nobody'}
              {names.length > shown.length && ` and ${names.length - shown.length} more`}
              {weightOf(ballot) !== undefined && ` with a weight of ${weightOf(ballot)}`}
            </li>
          );
        })}
      </ol>
      <p class="hint">{props.assumptions.map(forPeople).join(' ')}</p>
    </details>
  );
}
