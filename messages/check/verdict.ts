import type { CheckProgress, Purchases, RecordVerdict, Stated } from '../../checker/verdict.js';
import { say, type Message } from '../message.js';
import type { Style } from '../style.js';
import { sentencesFor } from './findings.js';
import { StatedWords } from './stated.js';

/** A record's check in words, from which the service, the command and the offline page each show it. */
export interface WordedCheck {
  outcome: 'proved' | 'unproved' | 'invalid';
  verdict: Message;
  /** Why it is not proved. */
  reason?: Message[];
  checks: { verified: boolean; sentences: Message[] }[];
  /** What the record says, whether or not it is true. A damaged record says nothing. */
  stated?: Stated;
  fingerprint?: string;
  purchases?: Purchases;
  /** Known even of a record that is damaged elsewhere. */
  forBudget?: boolean;
}

const PROGRESS_EVERY_MS = 200;

/** `json` is what was checked. */
export function wordedCheck(found: RecordVerdict, json: unknown): WordedCheck {
  const { outcome, findings, stated, fingerprint, purchases } = found;
  const { version, request, digest } = (json ?? {}) as Record<string, unknown>;
  if (digest !== undefined && request === undefined) return refusedCheck(say('record-is-certificate'));
  const words = new StatedWords(stated);
  const checks = findings.map((one) => ({ verified: one.verified, sentences: sentencesFor(one, words, version) }));
  const { k, budget } = (request ?? {}) as Record<string, unknown>;
  const shown = { checks, stated, fingerprint, purchases, forBudget: k === undefined && budget !== undefined };
  if (outcome === 'proved') {
    const verdict = say('record-proved', { isBudget: words.isBudget, hasWinners: stated?.members !== null });
    return { outcome, verdict, ...shown };
  }
  const reason = (outcome === 'valid' ? checks.find(({ verified }) => !verified) : checks.at(-1))?.sentences ?? [];
  const kind = outcome === 'invalid' ? outcome : 'unproved';
  return { outcome: kind, verdict: say(`record-${kind}`, { reason }), reason, ...shown };
}

/** The English of the API or the command, with the currency of this record. */
export function styleOfCheck({ stated, forBudget }: WordedCheck, style: Style): Style {
  const currency = stated?.currency === undefined ? '' : ` ${style.isolate(stated.currency)}`;
  const tags = { q: (content: string[]) => ['"', ...content, '"'] };
  return { ...style, forBudget, money: (amount) => style.figure(amount) + currency, tags };
}

/** For a file that is no record at all. */
export function refusedCheck(why: Message): WordedCheck {
  const reason = [why];
  const checks = [{ verified: false, sentences: reason }];
  return { outcome: 'invalid', verdict: say('record-invalid', { reason }), reason, checks };
}

/** The winners under their heading, or a sentence if there are none. */
export function resultOf(stated: Stated, outcome: string): { heading: Message; winners: string[]; none: Message } {
  const { isBudget, labelOf } = new StatedWords(stated);
  return {
    heading: say('record-winners', { isBudget, outcome }),
    winners: (stated.members ?? []).map(labelOf),
    none: say('record-no-winners', { isBudget, isInfeasible: stated.members === null }),
  };
}

/** Passes on the checker's progress in words, a few times a second. */
export function progressInWords(show: (said: Message) => void): (progress: CheckProgress) => void {
  let shownAt = performance.now();
  return ({ stage, done, total = 0 }) => {
    if (performance.now() - shownAt < PROGRESS_EVERY_MS) return;
    shownAt = performance.now();
    show(say('check-progress', { stage, done: done + 1, total }));
  };
}
