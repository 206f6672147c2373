import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { JobView } from '../../openapi/jobs.js';
import type { JustifyAnswer } from '../../openapi/justify.js';
import type { ElectionRecord } from '../../openapi/record.js';
import type { Warning } from '../../src/wording.js';
import type { Api } from '../api.js';
import { requestOf, type Draft } from '../draft.js';
import { useTask } from '../use-task.js';
import { Alert, Input, Warnings, Working } from './controls.js';

const LONGEST_REQUEST_MS = 60_000;

export function Downloads({
  api,
  jobId,
  answer,
  draft,
}: {
  api: Api;
  jobId: string;
  answer: JustifyAnswer;
  draft: Draft;
}): JSX.Element {
  const action = useTask<string | void>(answer);
  const saveJson = (name: string, value: unknown): void =>
    save(name, new Blob([JSON.stringify(value)], { type: 'application/json' }));
  const saveCsv = async (): Promise<void> => save('result.csv', await api.csvOf(jobId));
  const copy = async (): Promise<string> => {
    // Browsers have no clipboard on plain HTTP, so there the command is saved instead.
    const command = curlFor(draft, api.key !== '');
    try {
      await navigator.clipboard.writeText(command);
      return 'Copied.';
    } catch {
      save('request.sh', new Blob([command]));
      return 'The clipboard is not available, so the command was saved as request.sh.';
    }
  };
  const [title, setTitle] = useState('');
  const [progress, setProgress] = useState<JobView>();
  const recording = useTask<Warning[]>(answer);
  const record = (event: Event): void => {
    event.preventDefault();
    recording.start(async (signal) => {
      const job = await api.job({ ...requestOf(draft), title }, signal, setProgress);
      const result = job.result as ElectionRecord | undefined;
      if (!result) return [];
      // A count that was cut short may end elsewhere the second time.
      if (JSON.stringify(result.members?.toSorted()) !== JSON.stringify(answer.committee.members?.toSorted()))
        throw new Error('The count for the record seated other members. Count again with a longer time limit.');
      saveJson('record.json', result);
      return (result.warnings ?? []).filter(({ code }) => code === 'no-proof');
    });
  };
  // The group's certificate must not pass for that of a committee which has none.
  const failsJr = answer.committee.members !== null && !answer.committee.certificate;
  const buttons: [string, () => void][] = [
    ['Print a report', () => print()],
    ['Download CSV', () => action.start(saveCsv)],
    ['Download JSON', () => saveJson('result.json', answer)],
    [
      'Download the certificate',
      () => saveJson('certificate.json', answer.committee.certificate ?? answer.group.certificate),
    ],
    ["Download the group's proof", () => saveJson('proof.json', answer.group.certificate)],
    ['Copy as curl', () => action.start(copy)],
  ];
  return (
    <div class="actions">
      <div class="row">
        {buttons
          .filter(([text]) => answer.group.certificate.proof ?? !text.includes('proof'))
          .filter(([text]) => !failsJr || !text.includes('certificate'))
          .map(([text, onClick]) => (
            <button type="button" onClick={onClick}>
              {text}
            </button>
          ))}
        <span role="status">{action.value ?? ''}</span>
      </div>
      <Alert message={action.error?.message} />
      <form class="row" onSubmit={record}>
        <Input label="Title of the record" value={title} onChange={setTitle} />
        <button disabled={title.trim() === '' || recording.isBusy}>Download the record</button>
      </form>
      {recording.isBusy && <Working job={progress} onStop={recording.stop} />}
      <Alert message={recording.error?.message} />
      <Warnings warnings={recording.value ?? []} />
      <p class="hint">
        Publish the record, and never the ballot file, which may name the voters. A record has anonymous ballots, and
        anyone can <a href="checker.html">check it</a>. It can prove who won under a named voting rule. A certificate
        covers JR alone.
      </p>
    </div>
  );
}

function save(name: string, content: Blob): void {
  const link = Object.assign(document.createElement('a'), { download: name, href: URL.createObjectURL(content) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** A quoted here-document expands nothing, and JSON on one line cannot end it. The key itself is left out. */
function curlFor(draft: Draft, needsKey: boolean): string {
  const request = requestOf(draft);
  const body = JSON.stringify({
    ...request,
    timeLimitMs: Math.min(LONGEST_REQUEST_MS, request.timeLimitMs ?? Infinity),
  });
  const key = needsKey ? ' -H "Authorization: Bearer $JUSTIFY_API_KEY"' : '';
  return `curl '${new URL('justify', location.href).href}'${key} --data-binary @- <<'JSON'\n${body}\nJSON\n`;
}
