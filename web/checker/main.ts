import { CAVEAT, NO_WINNERS, WINNERS_HEADING } from '../../operations/records/words.js';
import type { RecordReport } from '../../operations/records/report.js';
import type { Answer } from './worker.js';

const ONLY_THE_RECORD =
  'This verifies the record inside the report, and not the text around it. Compare the winners and the terms below with what the report says.';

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

function show(status: string, kind: string, details: readonly Node[] = []): void {
  byId('status').replaceChildren(element('p', status, `verdict ${kind}`));
  byId('details').replaceChildren(...details);
}

function detailsOf({ outcome, claim, check: { checks } }: RecordReport, isInPage: boolean): Node[] {
  if (!claim) return [];
  const winners = claim.winners?.map((winner) => element('li', winner));
  const terms = claim.terms.flatMap(([name, text]) => [element('dt', name), element('dd', text)]);
  const lines = checks.map(({ verified, message }) =>
    element(
      'li',
      [element('strong', verified ? 'Verified' : 'Not verified'), element('span', message)],
      verified ? 'yes' : 'no',
    ),
  );
  return [
    ...(isInPage ? [element('p', ONLY_THE_RECORD, 'note')] : []),
    element('p', CAVEAT, 'soft'),
    element('h2', claim.title),
    ...(claim.date === undefined ? [] : [element('p', claim.date, 'soft')]),
    element('h3', WINNERS_HEADING[outcome]),
    winners ? element('ul', winners, 'winners') : element('p', NO_WINNERS),
    element('h3', 'The terms'),
    element('dl', terms),
    element('h3', 'The checks'),
    element('ul', lines, 'checks'),
  ];
}

function check(file: File | undefined): void {
  if (!file) return;
  worker?.terminate();
  byId('name').textContent = file.name;
  show('Checking…', 'busy');
  const giveUp = (why: string): void => show(`NOT CHECKED. This file could not be checked here. ${why}`, 'unproved');
  worker = new Worker(workerUrl);
  worker.onerror = () => giveUp('Try a newer browser, or the command "justify check".');
  worker.onmessage = ({ data }: MessageEvent<Answer>) =>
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
