import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ElectionRecord, RecordCheck } from '../../openapi/record.js';
import { sum } from '../../src/arithmetic.js';
import { formatDecimal, onCommonScale, parseDecimal, plainDecimal } from '../../src/election/decimal.js';
import { weightOf } from '../../src/election/input.js';
import type { Api } from '../api.js';
import { candidatesOf, labelOf } from '../draft.js';
import { methodParagraph } from '../report/method.js';
import { recordInText } from '../report/record-in.js';
import { amount, dateInWords } from '../report/words.js';
import { useTask } from '../use-task.js';
import { counted } from '../words.js';
import { Alert, FileDrop, Select } from './controls.js';

interface Props {
  api: Api;
  file?: File;
  onFile: (file: File) => void;
  onReopen: (record: ElectionRecord, leaving?: string) => void;
}

interface Checked {
  check: RecordCheck;
  /** Only a valid record is known to be well formed. */
  record?: ElectionRecord;
}

export function CheckStep({ api, file, onFile, onReopen }: Props): JSX.Element {
  const checking = useTask<Checked>(file);
  useEffect(() => file && checking.start((signal) => checkFile(api, file, signal)), [api, file]);
  const { check, record } = checking.value ?? {};
  return (
    <>
      <h2>Check or reopen a result</h2>
      <p class="lead">
        A published report holds its own ballots and settings. Justify recounts it, and can then reopen it, for example
        to fill a vacancy.
      </p>
      <FileDrop small={file !== undefined} label="Choose a report or a record" onFile={onFile} />
      <Alert error={checking.error} />
      <div role="status">
        {checking.isBusy && <p>Checking…</p>}
        {check && <Verdict {...check} />}
      </div>
      {check && record && <Claim record={record} isProved={check.proved} onReopen={onReopen} />}
      {check && (
        <details>
          <summary>What was checked</summary>
          <ul>
            {check.checks.map(({ verified, message }) => (
              <li>
                <strong>{verified ? 'Verified.' : 'Not verified.'}</strong> {message}
              </li>
            ))}
          </ul>
        </details>
      )}
      <p class="hint">
        To check without relying on this service, save the{' '}
        <a href="checker.html" target="_blank">
          offline checker
        </a>
        , a single page that works with no network.
      </p>
    </>
  );
}

async function checkFile(api: Api, file: File, signal: AbortSignal): Promise<Checked> {
  const record = await file
    .text()
    .then((text) => recordInText(text) as ElectionRecord | null)
    .catch(() => null);
  if (record?.request === undefined)
    throw new Error(
      'This file is no report or record of Justify, or it is damaged. Choose the file that was published.',
    );
  const check = await api.json<RecordCheck>('POST', 'records/check', record, { signal });
  return { check, record: check.valid ? record : undefined };
}

function Verdict({ valid, proved, reason }: RecordCheck): JSX.Element {
  const [kind, verdict, text] = !valid
    ? ['error', 'Not valid.', reason]
    : proved
      ? ['good', 'Proved.', 'The ballots and the method in this file give the result below, and no other.']
      : ['warning', 'Undecided.', `Nothing was found to be false, but the result is not proved. ${reason}`];
  return (
    <p class={`note ${kind}`}>
      <strong>{verdict}</strong> {text}
    </p>
  );
}

function totalOf({ request }: ElectionRecord): string {
  const { units, places } = onCommonScale(request.ballots.map((one) => parseDecimal(plainDecimal(weightOf(one) ?? 1))));
  return formatDecimal({ units: sum(units), places });
}

function Claim(props: { record: ElectionRecord; isProved: boolean } & Pick<Props, 'onReopen'>): JSX.Element {
  const { record, isProved, onReopen } = props;
  const names = new Map(candidatesOf(record.request).map(({ id, name }) => [String(id), name]));
  const members = record.members?.map((id) => ({ id, name: names.get(id) }));
  return (
    <>
      <h3>
        {record.title} {record.date && <span class="hint">{dateInWords(record.date)}</span>}
      </h3>
      <p>{isProved ? 'Elected:' : 'Elected, according to this file:'}</p>
      {members ? (
        <ul class="winners">
          {members.map((member) => (
            <li>
              <bdi>{labelOf(member)}</bdi>
            </li>
          ))}
        </ul>
      ) : (
        <p>Nobody, since no committee meets the requirements.</p>
      )}
      <blockquote class="bylaws">{methodParagraph(record.request)}</blockquote>
      <p>
        It lists {counted(names.size, 'candidate')}, and its ballots add up to {amount(totalOf(record))}.
      </p>
      <p class="hint">
        Compare these winners with those that the report shows, the total with the turnout, and the method with what was
        announced. No check can know whether these are the ballots that were cast.
      </p>
      <button type="button" onClick={() => onReopen(record)}>
        Reopen it with all its settings
      </button>
      {members && (
        <>
          <h3>Fill a vacancy</h3>
          <Vacancy members={members} onVacancy={(id) => onReopen(record, id)} />
        </>
      )}
    </>
  );
}

interface VacancyProps {
  members: readonly { id: string; name?: string }[];
  onVacancy: (leaving: string) => void;
}

function Vacancy({ members, onVacancy }: VacancyProps): JSX.Element {
  const [leaving, setLeaving] = useState('');
  return (
    <>
      <p class="hint">The other members stay. The same ballots, rule and limits decide who takes the free seat.</p>
      <div class="row">
        <Select
          label="Who leaves?"
          value={leaving}
          options={[['', 'Choose a member'], ...members.map((member) => [member.id, labelOf(member)] as const)]}
          onChange={setLeaving}
        />
        <button type="button" disabled={leaving === ''} onClick={() => onVacancy(leaving)}>
          Fill the vacancy
        </button>
      </div>
    </>
  );
}
