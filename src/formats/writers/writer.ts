import { say, type Message } from '../../../messages/message.js';
import { warning, worded, type Warning } from '../../../messages/worded.js';
import type { Election } from '../../election/election.js';
import { InputError } from '../../input-error.js';
import type { Limits } from '../../limits.js';

/** An election with nothing in it that shows who cast which ballot. */
export interface AnonymousElection {
  k?: number;
  /** Those who stand, in tie order. */
  candidates: Election['candidates'];
  /** Merged and sorted. Each approves ascending places in `candidates`. */
  ballots: { approves: number[]; weight: string }[];
}

export interface Written {
  text: string;
  /** What the file does not hold. */
  warnings: Warning[];
}

export interface Writer {
  mediaType: string;
  extensions: readonly string[];
  holdsSeats?: boolean;
  write(election: AnonymousElection, limits: Limits): Written;
}

export function unwritable(said: Message): InputError {
  return new InputError('meaning', 'unwritable', worded(said));
}

/** A label as a line of a file can hold it, and as a reader returns it. */
export function onOneLine(label: string): string {
  return label
    .toWellFormed()
    .replace(/[\p{Cc}\u2028\u2029\ufffe\uffff]+/gu, ' ')
    .trim()
    .normalize('NFC');
}

export function respellings(labels: readonly string[]): Warning[] {
  const changed = labels.filter((label) => onOneLine(label) !== label);
  return changed.length > 0 ? [warning(say('changed-names', { names: changed }))] : [];
}
