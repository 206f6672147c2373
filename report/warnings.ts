import type { LanguageTag } from '../messages/languages.js';
import { say, type Message } from '../messages/message.js';
import { isKnown } from '../messages/render.js';
import { messageOf, type Warning } from '../messages/worded.js';

/** These name candidates at most. */
const ABOUT_THE_COUNT = new Set([
  'conflict-not-minimal',
  'differs-from-file',
  'empty-ballots',
  'explanation-incomplete',
  'fails-ejr-plus',
  'fails-jr',
  'missing-attribute',
  'no-proof',
  'no-support',
  'none-of-the-above',
  'not-provable',
  'relaxation-not-proved',
  'relaxation-too-long',
  'sitting-over-limit',
  'term-tie',
  'time-limit',
  'void-ballots',
  'withdrawn-value',
]);

/** These tell of the proof, of the explanations, or of a reading that is not in doubt. Any other stands beside the winners. */
const SLIGHT = new Set([
  'assumed-encoding',
  'choices-joined',
  'conflict-not-minimal',
  'empty-ballots',
  'explanation-incomplete',
  'idle-limit',
  'no-proof',
  'not-provable',
  'only-on-sheet',
  'other-questions',
  'relaxation-not-proved',
  'relaxation-too-long',
  'repeated-approval',
  'respelled',
  'unused-option',
  'withdrawn-value',
]);

export const couldChangeResult = ({ code }: Warning): boolean => !SLIGHT.has(code);

/** What a reader's message may publish of its data: numbers and settings. */
const SAFE_DATA = new Map([
  ['repeated-voter', ['counted']],
  ['unlisted-candidate', ['unlisted', 'count']],
  ['unseen-comments', ['percentage']],
]);

/** A reader's warning may quote a voter's address or row, so the report has a sentence of its own for each. */
export function publishable(warning: Warning, language: LanguageTag = 'en'): Message[] {
  const { code, messageCode, data = {} } = warning;
  // A record's warnings come without data, and their English may advise a change to the request.
  if (!messageCode && (code === 'no-proof' || code === 'not-provable' || code === 'time-limit'))
    return [say(`report-record-${code}`)];
  if (code === 'costs-ignored') return [say('costs-ignored')];
  // A record merges equal ballots, so with weights their number says nothing.
  if (code === 'empty-ballots' && data.isWeighted)
    return [say('note-empty-ballots'), { code: 'report-figures-empty-ballots', data }];
  const isStoredEnglish = !messageCode && language !== 'en' && isKnown(`note-${code}`);
  if (ABOUT_THE_COUNT.has(code) && !isStoredEnglish) return [messageOf(warning)];
  if (!isKnown(`note-${code}`)) return [say('report-unknown-warning', { code })];
  const note = { code: `note-${code}`, data: {} };
  const safe = messageCode === code && SAFE_DATA.get(code)?.map((name) => [name, data[name]] as const);
  return safe ? [note, { code: `report-figures-${code}`, data: Object.fromEntries(safe) }] : [note];
}
