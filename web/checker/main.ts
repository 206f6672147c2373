import { LANGUAGE_TAGS, LANGUAGES, preferredLanguage, type LanguageTag } from '../../messages/languages.js';
import { say } from '../../messages/message.js';
import { detailsOf } from './details.js';
import { element, Voice } from './elements.js';
import type { TickedBallot } from './my-ballot.js';
import type { CheckerReply } from './worker.js';

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const input = byId('file') as HTMLInputElement;
const languageChoice = byId('language') as HTMLSelectElement;
// A page from file:// may start a worker only from a blob.
const workerUrl = URL.createObjectURL(new Blob([byId('checker').textContent], { type: 'text/javascript' }));
let worker: Worker | undefined;
/** It holds no words yet, so any language can show it. */
let latest: CheckerReply | undefined;
let ballot: TickedBallot = { ticked: new Set(), search: '' };

const language = (): LanguageTag => languageChoice.value as LanguageTag;

function showPage(): void {
  const voice = new Voice(language());
  document.documentElement.lang = language();
  for (const node of document.querySelectorAll<HTMLElement>('[data-says]'))
    node.replaceChildren(...voice.parts({ code: node.dataset.says as string, data: {} }));
  if (latest) show(latest);
}

function show(reply: CheckerReply): void {
  latest = reply;
  const checked = 'check' in reply ? reply.check : undefined;
  const voice = new Voice(language(), checked?.forBudget, checked?.stated?.currency);
  let verdict = voice.saying('p', say('checker-busy'), 'verdict busy');
  let details: Node[] = [];
  if ('progress' in reply) details = [voice.saying('p', reply.progress, 'soft')];
  else if ('problem' in reply)
    verdict = voice.saying('p', say('checker-gave-up', { why: reply.problem }), 'verdict unproved');
  else {
    verdict = voice.saying('p', reply.check.verdict, `verdict ${reply.check.outcome}`);
    details = detailsOf(reply.check, ballot, voice);
  }
  // A screen reader would say the same status again at every step.
  if (!verdict.isEqualNode(byId('status').firstChild)) byId('status').replaceChildren(verdict);
  byId('details').replaceChildren(...details);
}

function check(file: File | undefined): void {
  if (!file) return;
  worker?.terminate();
  byId('name').textContent = file.name;
  ballot = { ticked: new Set(), search: '' };
  show({ progress: [] });
  worker = new Worker(workerUrl);
  worker.onerror = () => show({ problem: say('checker-failed') });
  worker.onmessage = ({ data }: MessageEvent<CheckerReply>) => show(data);
  worker.postMessage(file);
}

for (const tag of LANGUAGE_TAGS)
  languageChoice.append(Object.assign(element('option', LANGUAGES[tag].name), { value: tag, lang: tag }));
languageChoice.value = preferredLanguage(navigator.languages);
languageChoice.addEventListener('change', showPage);
showPage();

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
