import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Static } from 'typebox';
import type { CheckAnswer } from '../../openapi/certificate.js';
import type { JobView } from '../../openapi/jobs.js';
import type { VerifyAnswer } from '../../openapi/verify.js';
import type { Api } from '../api.js';
import { labelOf, standingIn, type Draft } from '../draft.js';
import { electionOf } from '../request.js';
import { useTask } from '../use-task.js';
import { counted, forPeople, listed } from '../words.js';
import { Alert, FileDrop, Paged, Warnings, Working } from './controls.js';

interface Props {
  api: Api;
  draft: Draft;
}

const PROMISES: Record<string, string> = {
  jr: 'JR, a voice for every large group',
  pjr: 'PJR, seats in proportion for each group as a whole',
  ejr: 'EJR, seats in proportion for some voter of each group',
  'ejr+': 'EJR+, the strictest',
};

export function Audit(props: Props): JSX.Element {
  return (
    <>
      <details>
        <summary>Audit a committee of your choice</summary>
        <p class="hint">See whether any set of members would be fair to these voters.</p>
        <CommitteeAudit {...props} />
      </details>
      <details>
        <summary>Check a certificate</summary>
        <p class="hint">A certificate shows that every large group has a voice (JR). Only a record shows who won.</p>
        <CertificateCheck {...props} />
      </details>
    </>
  );
}

function CommitteeAudit({ api, draft }: Props): JSX.Element {
  const [ticked, setTicked] = useState<string[]>([]);
  const [progress, setProgress] = useState<JobView>();
  const auditing = useTask<JobView>(useMemo(() => ({}), [draft, ticked]));
  const standing = standingIn(draft);
  const members = standing.filter(({ id }) => ticked.includes(id));
  const request = (): object => ({
    ...electionOf(draft),
    k: Number(draft.k) || members.length,
    members: members.map(({ id }) => id),
  });
  const answer = auditing.value?.result as VerifyAnswer | undefined;
  return (
    <>
      <Paged items={standing} textOf={labelOf} noun="candidate">
        {(shown) => (
          <fieldset class="ticks">
            <legend>Tick its members</legend>
            {shown.map(({ id, name }) => (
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
        onClick={() => auditing.start((signal) => api.job(request(), signal, setProgress))}
      >
        Audit {counted(members.length, 'member')}
      </button>
      {auditing.isBusy && <Working doing="Auditing" job={progress} onStop={auditing.stop} />}
      <Alert error={auditing.error} />
      <div role="status">
        {answer && (
          <p>
            For {counted(answer.election.k, 'seat')}, with {listed(members.map(labelOf), members.length, 20)}:
          </p>
        )}
        {Object.entries(answer?.axioms ?? {}).map(([axiom, { holds, message }]) => (
          <p class={`note ${holds ? 'good' : holds === null ? 'warning' : 'error'}`}>
            <strong>
              {holds ? 'Holds' : holds === null ? 'Undecided' : 'Fails'}: {PROMISES[axiom]}.
            </strong>{' '}
            {forPeople(message)}
          </p>
        ))}
        <Warnings warnings={answer?.warnings ?? []} />
      </div>
    </>
  );
}

function CertificateCheck({ api, draft }: Props): JSX.Element {
  const checking = useTask<Static<typeof CheckAnswer> & { members: string[] }>(draft);
  const check = (file: File): void =>
    checking.start(async () => {
      const certificate = certificateIn(await file.text());
      const request = {
        ...electionOf(draft),
        k: Number(draft.k) || certificate.k,
        timeLimitMs: undefined,
        certificate,
      };
      return {
        ...(await api.json<Static<typeof CheckAnswer>>('POST', 'certificates/check', request)),
        members: certificate.members ?? [],
      };
    });
  const { value } = checking;
  const labels = new Map(draft.rows.map((row) => [row.id, labelOf(row)]));
  return (
    <>
      <FileDrop
        small
        label="Choose a certificate"
        hint="It is checked against these ballots and seats."
        onFile={check}
      />
      <Alert error={checking.error} />
      <div role="status">
        {checking.isBusy && <p>Checking…</p>}
        {value && !value.valid && (
          <p class="note error">
            <strong>Not valid.</strong> {value.reason}
          </p>
        )}
        {value?.valid && (
          <p class="note good">
            <strong>Valid.</strong> With{' '}
            {listed(
              value.members.map((id) => labels.get(id) ?? id),
              undefined,
              30,
            ) || 'no members'}
            , every group that is large enough for one of {counted(value.election.k, 'seat')} has a voice.{' '}
            {value.minimum ? 'Its proof shows that fewer cannot do that.' : value.reason} {value.covers}
          </p>
        )}
      </div>
    </>
  );
}

/** A certificate, or the group's from a whole result. The service judges the rest. */
function certificateIn(text: string): { k?: number; members?: string[] } {
  try {
    const json = JSON.parse(text) as { group?: { certificate?: object } };
    return json.group?.certificate ?? (json as object);
  } catch {
    throw new Error('This file is no certificate. Choose the JSON file that was downloaded with the result.');
  }
}
