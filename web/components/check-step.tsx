import { fingerprintOf } from '../../checker/fingerprint.js';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { say } from '../../messages/message.js';
import type { ElectionRecord, RecordCheck } from '../../openapi/record.js';
import { sum } from '../../src/arithmetic.js';
import { formatDecimal, onCommonScale, parseDecimal, plainDecimal } from '../../src/election/decimal.js';
import { weightOf } from '../../src/election/input.js';
import type { Api } from '../api.js';
import { candidatesOf, labelOf } from '../draft.js';
import { methodParagraph } from '../../report/method.js';
import { recordInText, vacancyInText } from '../../report/record-in.js';
import { shown, Styled, words } from '../../report/say.js';
import { fitsCount, isVacancy, vacancySentences, type Vacancy } from '../../report/vacancy.js';

import { useTask } from '../use-task.js';
import { sentencesOr, PageError, t } from '../words.js';
import { Alert, FileDrop, Select } from './controls.js';

interface CheckStepProps {
  api: Api;
  file?: File;
  onFile: (file: File) => void;
  onReopen: (record: ElectionRecord, vacancy?: Vacancy, leaving?: string) => void;
}

interface CheckedFile {
  check: RecordCheck;
  /** Only a valid record is known to be well formed. */
  record?: ElectionRecord;
  vacancy?: Vacancy;
}

export function CheckStep({ api, file, onFile, onReopen }: CheckStepProps): JSX.Element {
  const checking = useTask<CheckedFile>(file);
  useEffect(() => file && checking.start((signal) => checkFile(api, file, signal)), [api, file]);
  const { check, record, vacancy } = checking.value ?? {};
  return (
    <>
      <h2>{t('page-check-heading')}</h2>
      <p class="lead">{t('page-check-lead')}</p>
      <FileDrop small={file !== undefined} label={t('page-check-choose')} onFile={onFile} />
      <Alert error={checking.error} />
      <div role="status">
        {checking.isBusy && <p>{t('page-checking')}</p>}
        {check && <CheckVerdict {...check} />}
      </div>
      {record && record.request.k === undefined && <p>{t('page-check-budget')}</p>}
      {check && record?.request.k !== undefined && (
        <ClaimedResult record={record} vacancy={vacancy} isProved={check.proved} onReopen={onReopen} />
      )}
      {check && (
        <details>
          <summary>{t('page-check-details')}</summary>
          <ul>
            {check.checks.map(({ verified, message, sentences }) => (
              <li>{words('page-check-item', { verified, what: sentencesOr(sentences, message) })}</li>
            ))}
          </ul>
        </details>
      )}
      <p class="hint">
        <Styled style={{ tags: { a: checkerLink } }}>{words('page-check-offline')}</Styled>
      </p>
    </>
  );
}

const checkerLink = (text: ComponentChildren): JSX.Element => (
  <a href="checker.html" target="_blank">
    {text}
  </a>
);

async function checkFile(api: Api, file: File, signal: AbortSignal): Promise<CheckedFile> {
  const record = await file
    .text()
    .then((text) => recordInText(text) as ElectionRecord | null)
    .catch(() => null);
  if (record?.request === undefined) throw new PageError(say('page-no-record'));
  const check = await api.json<RecordCheck>('POST', 'records/check', record, { signal });
  return check.valid ? { check, record, vacancy: vacancyBeside(record, await file.text()) } : { check };
}

/** No check covers these facts, so they must at least agree with the record. */
function vacancyBeside({ request }: ElectionRecord, text: string): Vacancy | undefined {
  const vacancy = vacancyInText(text);
  if (vacancy === undefined) return undefined;
  const included = request.committee?.include?.map(String) ?? [];
  const withdrawn = candidatesOf(request)
    .filter(({ withdrawn }) => withdrawn)
    .map(({ id }) => String(id));
  if (isVacancy(vacancy) && fitsCount(vacancy, { k: request.k, included, withdrawn })) return vacancy;
  throw new PageError(say('page-vacancy-damaged'));
}

function CheckVerdict({ valid, proved, reason, sentences }: RecordCheck): JSX.Element {
  if (valid && proved) return <p class="note good">{words('page-check-proved')}</p>;
  const verdict = say(valid ? 'page-check-undecided' : 'page-not-valid');
  return <p class={`note ${valid ? 'warning' : 'error'}`}>{shown([verdict, ...sentencesOr(sentences, reason)])}</p>;
}

function totalOf({ request }: ElectionRecord): string {
  const { units, places } = onCommonScale(request.ballots.map((one) => parseDecimal(plainDecimal(weightOf(one) ?? 1))));
  return formatDecimal({ units: sum(units), places });
}

function ClaimedResult(
  props: { record: ElectionRecord; vacancy?: Vacancy; isProved: boolean } & Pick<CheckStepProps, 'onReopen'>,
): JSX.Element {
  const { record, vacancy, isProved, onReopen } = props;
  const names = new Map(candidatesOf(record.request).map(({ id, name }) => [String(id), name]));
  const members = record.members?.map((id) => ({ id, name: names.get(id) }));
  return (
    <>
      <h3>
        {record.title} {record.date && <span class="hint">{words('as-day', { date: record.date })}</span>}
      </h3>
      {vacancy && (
        <Styled style={{ nameOf: (id) => names.get(id) ?? id }}>
          <p class="note">
            {shown([...vacancySentences(vacancy, record.members, isProved), say('page-vacancy-unchecked')])}
          </p>
        </Styled>
      )}
      <p>{t('page-check-elected', { isProved })}</p>
      {members ? (
        <ul class="winners">
          {members.map((member) => (
            <li>
              <bdi>{labelOf(member)}</bdi> {record.terms && <bdi class="hint">{record.terms[member.id]}</bdi>}
            </li>
          ))}
        </ul>
      ) : (
        <p>{t('page-check-nobody')}</p>
      )}
      <blockquote class="bylaws">{methodParagraph(record.request, vacancy)}</blockquote>
      <p>{t('page-check-totals', { candidates: names.size, total: totalOf(record) })}</p>
      <p>{words('report-fingerprint', { fingerprint: fingerprintOf(record) })}</p>
      <p class="hint">{t('page-check-compare')}</p>
      <button type="button" onClick={() => onReopen(record, vacancy)}>
        {t('page-reopen')}
      </button>
      {members && (
        <>
          <h3>{t('page-vacancy-heading')}</h3>
          <VacancyForm members={members} onVacancy={(id) => onReopen(record, vacancy, id)} />
        </>
      )}
    </>
  );
}

interface VacancyProps {
  members: readonly { id: string; name?: string }[];
  onVacancy: (leaving: string) => void;
}

function VacancyForm({ members, onVacancy }: VacancyProps): JSX.Element {
  const [leaving, setLeaving] = useState('');
  return (
    <>
      <p class="hint">{t('page-vacancy-hint')}</p>
      <div class="row">
        <Select
          label={t('page-vacancy-who')}
          value={leaving}
          options={[['', t('page-vacancy-choose')], ...members.map((member) => [member.id, labelOf(member)] as const)]}
          onChange={setLeaving}
        />
        <button type="button" disabled={leaving === ''} onClick={() => onVacancy(leaving)}>
          {t('page-vacancy-fill')}
        </button>
      </div>
    </>
  );
}
