import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { JobView } from '../../openapi/jobs.js';
import type { ElectionRecord } from '../../openapi/record.js';
import type { Api } from '../api.js';
import { reportHtml } from '../report/html.js';
import type { Outcome } from '../report/outcome.js';
import { save } from '../save.js';
import { areSame } from '../use-count.js';
import { useTask } from '../use-task.js';
import { Alert, Input, Warnings, Working } from './controls.js';

export interface Heading {
  title: string;
  date: string;
}

/** In the reader's own time zone. Swedish writes a date as ISO 8601 does. */
export const today = (): string => new Date().toLocaleDateString('sv');

/** The record of the result that is shown, or undefined if it was stopped. */
export async function recordOf(
  api: Api,
  { request, answer }: Outcome,
  { title, date }: Heading,
  signal: AbortSignal,
  onProgress: (job: JobView) => void = () => undefined,
): Promise<ElectionRecord | undefined> {
  if (!title.trim()) throw new Error('Give the election a title first, beside the button “Publish the result”.');
  const job = await api.job({ ...request, title: title.trim(), date: date.trim() || undefined }, signal, onProgress);
  const record = job.result as ElectionRecord | undefined;
  // A count that was cut short may end elsewhere the second time.
  if (record && !areSame(record.members, answer.committee.members))
    throw new Error('The count for the record seated other members. Count again with a longer time limit.');
  return record;
}

function fileNameOf({ title }: ElectionRecord): string {
  return `${(title.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['result']).join('-').slice(0, 80)}.html`;
}

interface Props {
  api: Api;
  outcome: Outcome;
  /** False while explanations are still to come. The report waits for them. */
  isWhole: boolean;
  heading: Heading;
  onHeading: (heading: Heading) => void;
}

export function Publish({ api, outcome, isWhole, heading, onHeading }: Props): JSX.Element {
  const [progress, setProgress] = useState<JobView>();
  const recording = useTask<ElectionRecord | undefined>(useMemo(() => ({}), [outcome.request, heading]));
  const record = recording.value;
  useEffect(() => {
    if (!record || !isWhole) return;
    const html = reportHtml({ ...outcome, title: record.title, date: record.date }, record);
    save(fileNameOf(record), new Blob([html], { type: 'text/html' }));
  }, [record, isWhole]);
  const publish = (event: Event): void => {
    event.preventDefault();
    recording.start((signal) => recordOf(api, outcome, heading, signal, setProgress));
  };
  return (
    <form class="publish" aria-label="Publish" onSubmit={publish}>
      <div class="row">
        <Input
          label="Title of the election"
          required
          maxLength={1000}
          value={heading.title}
          onChange={(title) => onHeading({ ...heading, title })}
        />
        <Input label="Date" maxLength={100} value={heading.date} onChange={(date) => onHeading({ ...heading, date })} />
        <button class="primary" disabled={recording.isBusy}>
          Publish the result
        </button>
      </div>
      <p class="hint">
        You get one file to share or print. It holds the ballots, without names, so that anyone can check the count.
      </p>
      {recording.isBusy && <Working doing="Proving the result" job={progress} onStop={recording.stop} />}
      <Alert error={recording.error} />
      <div role="status">
        {record && !isWhole && <p>The report will be saved as soon as the reasons are worked out.</p>}
        {record && isWhole && (
          <p>
            <strong>Saved as {fileNameOf(record)}.</strong> Share that, and never the ballot file, which may name the
            voters.
          </p>
        )}
        <Warnings warnings={record?.warnings?.filter(({ code }) => code === 'no-proof') ?? []} />
      </div>
    </form>
  );
}
