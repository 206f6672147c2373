import type { JSX } from 'preact';
import type { AnyJustifyAnswer, AnyJustifyRequest } from '../../openapi/justify.js';
import type { Api } from '../api.js';
import type { CountOutcome } from '../../report/outcome.js';
import { strikingPartOf } from '../request.js';
import { copy, save, saveJson } from '../save.js';
import { useTask } from '../use-task.js';
import { t } from '../words.js';
import { Alert, Working } from './controls.js';
import { recordOf, type ReportHeading } from './publish.js';

const LONGEST_REQUEST_MS = 60_000;

interface DownloadsProps {
  api: Api;
  outcome: CountOutcome;
  csv?: Promise<Blob>;
  heading: ReportHeading;
}

/** What it returns is told to the user. */
type DownloadAction = (signal: AbortSignal) => Promise<string | void> | void;

export function Downloads({ api, outcome, csv, heading }: DownloadsProps): JSX.Element {
  const { request, answer } = outcome;
  const action = useTask<string | void>(request);
  const saveRecord: DownloadAction = async (signal) => {
    const record = await recordOf(api, outcome, heading, signal);
    if (record) saveJson('record.json', record);
    return record && !record.proof ? t('page-record-unproved') : '';
  };
  const saveProof: DownloadAction = async (signal) => {
    const { result } = await api.job(
      { ...request, committee: strikingPartOf(request.committee), proof: true },
      signal,
      () => undefined,
    );
    const certificate = (result as AnyJustifyAnswer | undefined)?.group.certificate;
    if (!certificate?.proof) return t('page-proof-not-found');
    saveJson('proof.json', certificate);
    return '';
  };
  const { certificate } = answer.committee;
  const actions: Record<string, DownloadAction | undefined> = {
    [t('page-download-csv')]: csv && (async () => save('result.csv', await csv)),
    [t('page-download-json')]: () => saveJson('result.json', answer),
    [t('page-download-record')]: saveRecord,
    [t('page-download-certificate')]: certificate && (() => saveJson('certificate.json', certificate)),
    [t('page-download-proof')]: request.k === undefined ? undefined : saveProof,
    [t('page-download-curl')]: () => copy(curlFor(request, api.key !== ''), 'request.sh'),
  };
  return (
    <details>
      <summary>{t('page-downloads')}</summary>
      <div class="row">
        {Object.entries(actions).map(
          ([text, act]) =>
            act && (
              <button type="button" onClick={() => action.start((signal) => Promise.resolve(act(signal)))}>
                {text}
              </button>
            ),
        )}
        <span role="status">{action.value ?? ''}</span>
      </div>
      {action.isBusy && <Working doing={t('page-download-preparing')} onStop={action.stop} />}
      <Alert error={action.error} />
    </details>
  );
}

/** A quoted here-document expands nothing, and JSON on one line cannot end it. The key itself is left out. */
function curlFor(request: AnyJustifyRequest, needsKey: boolean): string {
  const body = JSON.stringify({
    ...request,
    timeLimitMs: Math.min(LONGEST_REQUEST_MS, request.timeLimitMs ?? Infinity),
  });
  const key = needsKey ? ' -H "Authorization: Bearer $JUSTIFY_API_KEY"' : '';
  return `curl '${new URL('justify', location.href).href}'${key} --data-binary @- <<'JSON'\n${body}\nJSON\n`;
}
