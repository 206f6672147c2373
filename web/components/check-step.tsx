import { fingerprintOf } from '../../checker/fingerprint.js';
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { say } from '../../messages/message.js';
import type { AnyRecord, RecordCheck } from '../../openapi/record.js';
import { plainDecimal, sumOfDecimals } from '../../src/election/decimal.js';
import { weightOf } from '../../src/election/input.js';
import { candidatesOf, labelOf } from '../draft.js';
import { methodSentences } from '../../report/method.js';
import { money, shown, Styled, words } from '../../report/say.js';
import { vacancySentences, type Vacancy } from '../../report/vacancy.js';
import type { CheckedFile } from '../use-check.js';
import type { TaskState } from '../use-task.js';
import { sentencesOr, t, usePageStyle, useText } from '../words.js';
import { Alert, FileDrop, Select } from './controls.js';

interface CheckStepProps {
  checking: TaskState<CheckedFile>;
  file?: File;
  onFile: (file: File) => void;
  onReopen: (record: AnyRecord, vacancy?: Vacancy, leaving?: string) => void;
}

export function CheckStep({ checking, file, onFile, onReopen }: CheckStepProps): JSX.Element {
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
      {check && record && (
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

function CheckVerdict({ valid, proved, reason, sentences }: RecordCheck): JSX.Element {
  if (valid && proved) return <p class="note good">{words('page-check-proved')}</p>;
  const verdict = say(valid ? 'page-check-undecided' : 'page-not-valid');
  return <p class={`note ${valid ? 'warning' : 'error'}`}>{shown([verdict, ...sentencesOr(sentences, reason)])}</p>;
}

function ClaimedResult(
  props: { record: AnyRecord; vacancy?: Vacancy; isProved: boolean } & Pick<CheckStepProps, 'onReopen'>,
): JSX.Element {
  const { record, vacancy, isProved, onReopen } = props;
  const t = useText();
  const { forBudget } = usePageStyle();
  const { budget = 0, ballots } = record.request;
  const listed = new Map(candidatesOf(record.request).map((one) => [String(one.id), one]));
  const members = record.members?.map((id) => ({ ...listed.get(id), id }));
  const total = sumOfDecimals(ballots.map((ballot) => weightOf(ballot) ?? 1));
  return (
    <>
      <h3>
        {record.title} {record.date && <span class="hint">{words('as-day', { date: record.date })}</span>}
      </h3>
      {vacancy && (
        <Styled style={{ nameOf: (id) => listed.get(id)?.name ?? id }}>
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
              {forBudget && <span class="hint">· {money(plainDecimal(member.cost ?? 0))}</span>}
            </li>
          ))}
        </ul>
      ) : (
        <p>{t('page-check-nobody')}</p>
      )}
      {forBudget && members && (
        <p>
          {t('page-spent', { cost: sumOfDecimals(members.map(({ cost = 0 }) => cost)), budget: plainDecimal(budget) })}
        </p>
      )}
      <blockquote class="bylaws">{shown(methodSentences(record.request, vacancy))}</blockquote>
      <p>{t('page-check-totals', { candidates: listed.size, total })}</p>
      <p>{words('report-fingerprint', { fingerprint: fingerprintOf(record) })}</p>
      <p class="hint">{t('page-check-compare')}</p>
      <button type="button" onClick={() => onReopen(record, vacancy)}>
        {t('page-reopen')}
      </button>
      {members && !forBudget && (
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
