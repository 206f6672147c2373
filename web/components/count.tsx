import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { JobView } from '../../openapi/jobs.js';
import type { JustifyAnswer } from '../../openapi/justify.js';
import type { Api } from '../api.js';
import { requestOf } from '../draft.js';
import { useTask } from '../use-task.js';
import { CandidateTable } from './candidate-table.js';
import { Alert, Working } from './controls.js';
import { Downloads } from './downloads.js';
import { Result } from './result.js';
import { RuleSelect } from './rule-select.js';
import { Rules, type DraftProps } from './rules.js';

/** Steps 2 and 3: the rules, and the result under them. */
export function Count({ api, draft, onChange }: DraftProps & { api: Api }): JSX.Element {
  const [progress, setProgress] = useState<JobView>();
  const counting = useTask<JobView>(draft);
  const count = (event: Event): void => {
    event.preventDefault();
    setProgress(undefined);
    counting.start((signal) => api.job(requestOf(draft), signal, setProgress, ({ id }) => api.csvOf(id)));
  };
  const job = counting.value;
  const answer = (job?.result ?? job?.best) as JustifyAnswer | undefined;
  return (
    <>
      <form class="card" aria-labelledby="rules" onSubmit={count}>
        <h2 id="rules">2. Seats and rules</h2>
        <RuleSelect api={api} draft={draft} onChange={onChange} />
        <Rules draft={draft} onChange={onChange} />
        <CandidateTable draft={draft} onChange={onChange} />
        <button class="primary">Find the committee</button>
        {counting.isBusy && <Working job={progress} onStop={counting.stop} />}
        <Alert
          message={counting.error?.message ?? (job && !answer ? 'Cancelled before there was an answer.' : undefined)}
        />
      </form>
      {job && answer && (
        <Result answer={answer} draft={draft} wasCancelled={job.state === 'cancelled'}>
          <Downloads api={api} jobId={job.id} answer={answer} draft={draft} />
        </Result>
      )}
    </>
  );
}
