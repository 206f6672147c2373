import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Static } from 'typebox';
import { say, type Message } from '../../messages/message.js';
import type { CheckAnswer } from '../../openapi/certificate.js';
import type { JobView } from '../../openapi/jobs.js';
import type { AnyVerifyAnswer } from '../../openapi/verify.js';
import { MIN_SUPPORT } from '../../src/election/minimum.js';
import type { Api } from '../api.js';
import { labelOf, namesIn, standingIn, type Draft } from '../draft.js';
import { minimumMisfits, moneyMisfits } from '../misfits.js';
import { shown, Styled, words } from '../../report/say.js';
import { bylawsOf, electionOf, strikingPartOf } from '../request.js';
import { useTask } from '../use-task.js';
import { sentencesOr, PageError, useText } from '../words.js';
import { Alert, FileDrop, Paged, Warnings, Working } from './controls.js';

interface AuditProps {
  api: Api;
  draft: Draft;
}

const AXIOM_CODES = {
  jr: 'page-axiom-jr',
  pjr: 'page-axiom-pjr',
  ejr: 'page-axiom-ejr',
  'ejr+': 'page-axiom-ejr-plus',
} as const;

/** The election as it is counted, with those who miss the minimum struck from the ballots. */
function countedElectionOf(draft: Draft, otherwiseSeats?: number): object {
  const [misfit] = [...moneyMisfits(draft), ...minimumMisfits(draft)];
  if (misfit) throw new PageError(misfit.said);
  if (draft.forBudget && draft.budget.trim() === '') throw new PageError(say('page-budget-needed'));
  const k = draft.forBudget ? undefined : Number(draft.k) || otherwiseSeats;
  return { ...electionOf(draft), k, committee: strikingPartOf(bylawsOf(draft)) };
}

export function Audit(props: AuditProps): JSX.Element {
  const t = useText();
  return (
    <Styled style={{ nameOf: namesIn(props.draft) }}>
      <details>
        <summary>{t('page-audit-heading')}</summary>
        <p class="hint">{t('page-audit-hint')}</p>
        <CommitteeAudit {...props} />
      </details>
      <details>
        <summary>{t('page-certificate-heading')}</summary>
        <p class="hint">{t('page-certificate-hint')}</p>
        <CertificateCheck {...props} />
      </details>
    </Styled>
  );
}

function CommitteeAudit({ api, draft }: AuditProps): JSX.Element {
  const t = useText();
  const [ticked, setTicked] = useState<string[]>([]);
  const [progress, setProgress] = useState<JobView>();
  const auditing = useTask<JobView>(useMemo(() => ({}), [draft, ticked]));
  const standing = standingIn(draft);
  const members = standing.filter(({ id }) => ticked.includes(id));
  const request = (): object => ({
    ...countedElectionOf(draft, members.length),
    members: members.map(({ id }) => id),
  });
  const answer = auditing.value?.result as AnyVerifyAnswer | undefined;
  const budget = answer?.election.budget ?? '';
  const minimum = answer?.requirements?.find(({ pointer }) => pointer === MIN_SUPPORT);
  return (
    <>
      <Paged items={standing} textOf={labelOf} noun="candidate">
        {(visible) => (
          <fieldset class="ticks">
            <legend>{t('page-audit-tick')}</legend>
            {visible.map(({ id, name }) => (
              <label key={id}>
                <input
                  type="checkbox"
                  checked={ticked.includes(id)}
                  onChange={({ currentTarget }) =>
                    setTicked(currentTarget.checked ? [...ticked, id] : ticked.filter((other) => other !== id))
                  }
                />{' '}
                {labelOf({ id, name })}
              </label>
            ))}
          </fieldset>
        )}
      </Paged>
      <button
        type="button"
        disabled={members.length === 0}
        onClick={() => auditing.start(async (signal) => api.job(request(), signal, setProgress))}
      >
        {t('page-audit-start', { count: members.length })}
      </button>
      {auditing.isBusy && <Working doing={t('page-auditing')} job={progress} onStop={auditing.stop} />}
      <Alert error={auditing.error} />
      <div role="status">
        {answer && <p>{words('page-audit-subject', { seats: answer.election.k ?? 0, names: members.map(labelOf) })}</p>}
        {answer?.cost !== undefined && !answer.overBudget && <p>{t('page-spent', { cost: answer.cost, budget })}</p>}
        {answer?.cost !== undefined && answer.overBudget && (
          <p class="note error">{t('page-overspent', { cost: answer.cost, budget })}</p>
        )}
        {Object.entries(answer?.axioms ?? {}).map(([axiom, { holds, message, sentences }]) => (
          <p class={`note ${holds ? 'good' : holds === null ? 'warning' : 'error'}`}>
            {shown([
              say('page-audit-verdict', {
                holds: holds ?? 'undecided',
                axiom: say(AXIOM_CODES[axiom as keyof typeof AXIOM_CODES]),
              }),
              ...(holds ? [] : sentencesOr(sentences, message)),
            ])}
          </p>
        ))}
        {minimum && (
          <p class={`note ${minimum.holds ? 'good' : 'error'}`}>
            {shown([
              say('page-audit-verdict', { holds: minimum.holds ?? 'undecided', axiom: say('page-audit-minimum') }),
              ...sentencesOr(minimum.sentences, minimum.message),
            ])}
          </p>
        )}
        <Warnings warnings={answer?.warnings.filter(({ code }) => code !== 'over-budget')} />
      </div>
    </>
  );
}

function CertificateCheck({ api, draft }: AuditProps): JSX.Element {
  const t = useText();
  const checking = useTask<Static<typeof CheckAnswer> & { members: string[] }>(draft);
  const check = (file: File): void =>
    checking.start(async () => {
      const certificate = certificateIn(await file.text());
      const request = {
        ...countedElectionOf(draft, certificate.k),
        timeLimitMs: undefined,
        certificate,
      };
      return {
        ...(await api.json<Static<typeof CheckAnswer>>('POST', 'certificates/check', request)),
        members: certificate.members ?? [],
      };
    });
  const { value } = checking;
  const nameOf = namesIn(draft);
  return (
    <>
      <FileDrop small label={t('page-certificate-choose')} hint={t('page-certificate-choose-hint')} onFile={check} />
      <Alert error={checking.error} />
      <div role="status">
        {checking.isBusy && <p>{t('page-checking')}</p>}
        {value && (
          <p class={`note ${value.valid ? 'good' : 'error'}`}>
            {shown(
              certificateVerdict(
                value,
                value.members.map((id) => nameOf(id) ?? id),
              ),
            )}
          </p>
        )}
      </div>
    </>
  );
}

function certificateVerdict(
  { valid, minimum, reason, sentences, election }: Static<typeof CheckAnswer>,
  names: string[],
): Message[] {
  const reasons = sentencesOr(sentences, reason);
  if (!valid) return [say('page-not-valid'), ...reasons];
  const verdict = say('page-certificate-valid', { count: names.length, names, seats: election.k ?? 0 });
  // A budget's certificate never holds a proof, so there is no lack of one to explain.
  if (election.k === undefined) return [verdict, say('certificate-covers')];
  return [verdict, ...(minimum ? [say('page-certificate-minimum')] : reasons), say('certificate-covers')];
}

/** A certificate, or the group's from a whole result. The service judges the rest. */
function certificateIn(text: string): { k?: number; members?: string[] } {
  try {
    const json = JSON.parse(text) as { group?: { certificate?: object } };
    return json.group?.certificate ?? (json as object);
  } catch {
    throw new PageError(say('page-no-certificate'));
  }
}
