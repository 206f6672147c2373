import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { say } from '../../messages/message.js';
import type { JobView } from '../../openapi/jobs.js';
import type { AnyRecord } from '../../openapi/record.js';
import type { Api } from '../api.js';
import { reportHtml } from '../../report/html.js';
import { Lineup } from '../../report/lineup.js';
import type { CountOutcome } from '../../report/outcome.js';
import { words } from '../../report/say.js';
import { areSameMembers } from '../../report/ties.js';
import { save } from '../save.js';

import { useTask } from '../use-task.js';
import { PageError, useText } from '../words.js';
import { Alert, Input, Warnings, Working } from './controls.js';

export interface ReportHeading {
  title: string;
  date: string;
}

/** In the reader's own time zone. Swedish writes a date as ISO 8601 does. */
export const today = (): string => new Date().toLocaleDateString('sv');

/** The record of the result that is shown, or undefined if it was stopped. */
export async function recordOf(
  api: Api,
  { request, answer }: CountOutcome,
  { title, date }: ReportHeading,
  signal: AbortSignal,
  onProgress: (job: JobView) => void = () => undefined,
): Promise<AnyRecord | undefined> {
  if (!title.trim()) throw new PageError(say('page-title-needed'));
  const job = await api.job(
    { ...request, proof: true, title: title.trim(), date: date.trim() || undefined },
    signal,
    onProgress,
  );
  const record = job.result as AnyRecord | undefined;
  // A count that was cut short may end elsewhere the second time.
  if (record && !areSameMembers(record.members, answer.committee.members))
    throw new PageError(say('page-record-differs'));
  return record;
}

function fileNameOf({ title }: AnyRecord): string {
  return `${(title.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['result']).join('-').slice(0, 80)}.html`;
}

interface PublishProps {
  api: Api;
  outcome: CountOutcome;
  /** False while explanations are still to come. The report waits for them. */
  isWhole: boolean;
  heading: ReportHeading;
  onHeading: (heading: ReportHeading) => void;
}

export function Publish({ api, outcome, isWhole, heading, onHeading }: PublishProps): JSX.Element {
  const t = useText();
  const [progress, setProgress] = useState<JobView>();
  const recording = useTask<AnyRecord | undefined>(useMemo(() => ({}), [outcome.request, outcome.language, heading]));
  const record = recording.value;
  const unshown = useMemo(() => new Lineup(outcome).unshownAttributes, [outcome.request]);
  useEffect(() => {
    if (!record || !isWhole) return;
    const html = reportHtml(outcome, record);
    save(fileNameOf(record), new Blob([html], { type: 'text/html' }));
  }, [record, isWhole]);
  const publish = (event: Event): void => {
    event.preventDefault();
    recording.start((signal) => recordOf(api, outcome, heading, signal, setProgress));
  };
  return (
    <form class="publish" aria-label={t('page-publish-form')} onSubmit={publish}>
      <div class="row">
        <Input
          label={t('page-option-title')}
          required
          maxLength={1000}
          value={heading.title}
          onChange={(title) => onHeading({ ...heading, title })}
        />
        <Input
          label={t('page-option-date')}
          maxLength={100}
          value={heading.date}
          onChange={(date) => onHeading({ ...heading, date })}
        />
        <button class="primary" disabled={recording.isBusy}>
          {t('page-publish')}
        </button>
      </div>
      <p class="hint">
        {t('page-publish-hint')}{' '}
        {unshown.length > 0 && t('page-publish-unshown', { names: unshown, count: unshown.length })}
      </p>
      {recording.isBusy && <Working doing={t('page-proving')} job={progress} onStop={recording.stop} />}
      <Alert error={recording.error} />
      <div role="status">
        {record && !isWhole && <p>{t('page-publish-waiting')}</p>}
        {record && isWhole && <p>{words('page-published', { fileName: fileNameOf(record) })}</p>}
        <Warnings warnings={record?.warnings?.filter(({ code }) => code === 'no-proof' || code === 'not-provable')} />
      </div>
    </form>
  );
}
