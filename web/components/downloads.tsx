import type { JSX } from 'preact';
import type { JustifyAnswer, JustifyRequest } from '../../openapi/justify.js';
import type { Api } from '../api.js';
import type { Outcome } from '../report/outcome.js';
import { copy, save, saveJson } from '../save.js';
import { useTask } from '../use-task.js';
import { Alert, Working } from './controls.js';
import { recordOf, type Heading } from './publish.js';

const LONGEST_REQUEST_MS = 60_000;

interface Props {
  api: Api;
  outcome: Outcome;
  csv?: Promise<Blob>;
  heading: Heading;
}

/** What it returns is told to the user. */
type Action = (signal: AbortSignal) => Promise<string | void> | void;

export function Downloads({ api, outcome, csv, heading }: Props): JSX.Element {
  const { request, answer } = outcome;
  const action = useTask<string | void>(request);
  const saveRecord: Action = async (signal) => {
    const record = await recordOf(api, outcome, heading, signal);
    if (record) saveJson('record.json', record);
    return record && !record.proof ? 'This record holds no proof. Its warnings say why.' : '';
  };
  const saveProof: Action = async (signal) => {
    const { result } = await api.job({ ...request, committee: undefined, proof: true }, signal, () => undefined);
    const certificate = (result as JustifyAnswer | undefined)?.group.certificate;
    if (!certificate?.proof) return 'No proof was found in the time given.';
    saveJson('proof.json', certificate);
    return '';
  };
  const { certificate } = answer.committee;
  const actions: Record<string, Action | undefined> = {
    'Download CSV': csv && (async () => save('result.csv', await csv)),
    'Download JSON': () => saveJson('result.json', answer),
    'Download the record': saveRecord,
    'Download the certificate': certificate && (() => saveJson('certificate.json', certificate)),
    'Download the smallest group’s proof': saveProof,
    'Copy as curl': () => copy(curlFor(request, api.key !== ''), 'request.sh'),
  };
  return (
    <details>
      <summary>Data for spreadsheets and programs</summary>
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
      {action.isBusy && <Working doing="Preparing the file" onStop={action.stop} />}
      <Alert error={action.error} />
    </details>
  );
}

/** A quoted here-document expands nothing, and JSON on one line cannot end it. The key itself is left out. */
function curlFor(request: JustifyRequest, needsKey: boolean): string {
  const body = JSON.stringify({
    ...request,
    timeLimitMs: Math.min(LONGEST_REQUEST_MS, request.timeLimitMs ?? Infinity),
  });
  const key = needsKey ? ' -H "Authorization: Bearer $JUSTIFY_API_KEY"' : '';
  return `curl '${new URL('justify', location.href).href}'${key} --data-binary @- <<'JSON'\n${body}\nJSON\n`;
}
