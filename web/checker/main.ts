import type { Stated } from '../../checker/verdict.js';
import { candidateColumnsOf, settingsOf } from '../../messages/check/stated.js';
import { resultOf, type WordedCheck } from '../../messages/check/verdict.js';
import { say, type Message } from '../../messages/message.js';
import { render } from '../../messages/render.js';
import { API_STYLE, grouped, withoutIsolates, type Style } from '../../messages/style.js';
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

function detailsOf({ outcome, stated, fingerprint, checks }: WordedCheck): Node[] {
  if (!stated) return [];
  const isBudget = stated.budget !== undefined;
  const { heading, winners, none } = resultOf(stated, outcome);
  const names = winners.map((winner) => element('li', [isolate(winner)]));
  const settings = settingsOf(stated, fingerprint).flatMap(([name, text]) => [saying('dt', name), saying('dd', text)]);
  const lines = checks.map(({ verified, sentences }) => {
    const mark = saying('strong', say('checker-verified', { verified }));
    return element('li', [mark, saying('span', sentences)], verified ? 'yes' : 'no');
  });
  return [
    saying('p', say('record-covers'), 'note'),
    saying('p', say('record-caveat', { isBudget }), 'soft'),
    element('h2', stated.title),
    ...(stated.date === undefined ? [] : [element('p', stated.date, 'soft')]),
    saying('h3', heading),
    names.length > 0 ? element('ul', names, 'winners') : saying('p', none),
    saying('h3', say('record-settings')),
    element('dl', settings),
    saying('h3', say('record-candidates', { isBudget })),
    candidateTable(stated),
    saying('h3', say('checker-checks')),
    element('ul', lines, 'checks'),
  ];
}

function candidateTable(stated: Stated): Node {
  const columns = candidateColumnsOf(stated);
  const titles = columns.map(({ title, isFigure }) => saying('th', title, isFigure ? 'figure' : ''));
  const rows = stated.candidates.map(({ won }, row) => {
    const line = columns.map(({ cells, isFigure }) => element('td', [isolate(cells[row])], isFigure ? 'figure' : ''));
    return element('tr', line, won ? 'won' : '');
  });
  const table = element('table', [element('thead', [element('tr', titles)]), element('tbody', rows)]);
  // On a narrow screen it scrolls, also by keyboard.
  return Object.assign(element('div', [table], 'candidates'), { tabIndex: 0 });
}

function check(file: File | undefined): void {
  if (!file) return;
  worker?.terminate();
  byId('name').textContent = file.name;
  show(say('checker-busy'), 'busy');
  const giveUp = (why: Message | Message[]): void => show(say('checker-gave-up', { why }), 'unproved');
  worker = new Worker(workerUrl);
  worker.onerror = () => giveUp(say('checker-failed'));
  worker.onmessage = ({ data }: MessageEvent<CheckerReply>) => {
    if ('progress' in data) byId('details').replaceChildren(saying('p', data.progress, 'soft'));
    else if ('problem' in data) giveUp(data.problem);
    else show(data.check.verdict, data.check.outcome, detailsOf(data.check));
  };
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
