import { say, type Message } from '../../messages/message.js';
import { render } from '../../messages/render.js';
import { API_STYLE, grouped, withoutIsolates, type Style } from '../../messages/style.js';
import type { RecordReport } from '../../operations/records/report.js';
import type { CheckerReply } from './worker.js';

const isolate = (text: string): Node => element('bdi', withoutIsolates(text));
const STYLE: Style<Node> = { ...API_STYLE, surface: 'report', figure: grouped, isolate, tags: {} };

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const input = byId('file') as HTMLInputElement;
// A page from file:// may start a worker only from a blob.
const workerUrl = URL.createObjectURL(new Blob([byId('checker').textContent], { type: 'text/javascript' }));
let worker: Worker | undefined;

/** Strings become text nodes, so nothing in a record can become markup. */
function element(tag: string, content: string | readonly (Node | string)[], className = ''): HTMLElement {
  const node = Object.assign(document.createElement(tag), { className });
  for (const child of [content].flat()) node.append(child);
  return node;
}

function saying(tag: string, said: Message | readonly Message[], className = ''): HTMLElement {
  return element(tag, render(said, STYLE), className);
}

function show(status: Message, kind: string, details: readonly Node[] = []): void {
  byId('status').replaceChildren(saying('p', status, `verdict ${kind}`));
  byId('details').replaceChildren(...details);
}

function detailsOf({ outcome, claim, check: { checks } }: RecordReport, isInPage: boolean): Node[] {
  if (!claim) return [];
  const winners = claim.winners?.map((winner) => element('li', [isolate(winner)]));
  const terms = claim.terms.flatMap(([name, text]) => [saying('dt', name), saying('dd', text)]);
  const lines = checks.map(({ verified, sentences = [] }) => {
    const mark = saying('strong', say('checker-verified', { verified }));
    return element('li', [mark, saying('span', sentences)], verified ? 'yes' : 'no');
  });
  return [
    ...(isInPage ? [saying('p', say('checker-only-the-record'), 'note')] : []),
    saying('p', say('record-caveat'), 'soft'),
    element('h2', claim.title),
    ...(claim.date === undefined ? [] : [element('p', claim.date, 'soft')]),
    saying('h3', say('record-winners', { outcome })),
    winners ? element('ul', winners, 'winners') : saying('p', say('record-no-winners')),
    saying('h3', say('checker-terms')),
    element('dl', terms),
    saying('h3', say('checker-checks')),
    element('ul', lines, 'checks'),
  ];
}

function check(file: File | undefined): void {
  if (!file) return;
  worker?.terminate();
  byId('name').textContent = file.name;
  show(say('checker-busy'), 'busy');
  const giveUp = (why: Message): void => show(say('checker-gave-up', { why }), 'unproved');
  worker = new Worker(workerUrl);
  worker.onerror = () => giveUp(say('checker-failed'));
  worker.onmessage = ({ data }: MessageEvent<CheckerReply>) =>
    'report' in data
      ? show(data.report.verdict, data.report.outcome, detailsOf(data.report, data.isInPage))
      : giveUp(data.problem);
  worker.postMessage(file);
}

input.addEventListener('change', () => {
  check(input.files?.[0]);
  // Choosing the same file again must check it again, since it may have changed.
  input.value = '';
});
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  event.preventDefault();
  check(event.dataTransfer?.files[0]);
});
