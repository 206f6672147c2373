// Tries the plausible readings of a refused file, and keeps those that give an election.
import { say } from '../../../messages/message.js';
import { worded } from '../../../messages/worded.js';
import { addIfNew } from '../../collections.js';
import type { InputError } from '../../input-error.js';
import type { ReadingOptions } from '../options.js';
import type { Sheet } from '../sheets/sheet.js';
import type { TriedReading } from '../tried-reading.js';
import { curesFor } from './cures.js';
import { describeReading } from './description.js';
import { layoutsOf } from './layouts.js';
import { outcomeOf, type ReadElection, type ReadingOutcome } from './outcome.js';

export interface Refused {
  error: InputError;
  /** The table, if the reading got that far. */
  sheet?: Sheet;
}

const MOST_OFFERED = 5;
const MOST_TRIALS = 60;
/** Each trial reads the whole file, so that its figures are true. A large file gets fewer. */
const MOST_BYTES_TRIED = 16_000_000;
const MOST_QUESTIONS_IN_TURN = 3;
/** A reading whose score is this far behind the best is not offered. */
const FAR_BEHIND = 2.5;

/** Best first. `read` takes all the options, and `bytes` is the size of the file once it is unpacked. */
export function readingsOf(
  refused: Refused,
  given: ReadingOptions,
  bytes: number,
  read: (options: ReadingOptions) => ReadElection | Refused,
): TriedReading[] {
  const mostTrials = Math.min(MOST_TRIALS, Math.floor(MOST_BYTES_TRIED / bytes));
  if (mostTrials === 0 || refused.error.fault.messageCode === 'table-of-totals') return [];
  const isOpen = (options: ReadingOptions): boolean =>
    Object.keys(options).every((name) => given[name as keyof ReadingOptions] === undefined);
  const { sheet, error } = refused;
  const layouts = sheet && error.fault.choice?.option !== 'votersAcross' ? layoutsOf(sheet).filter(isOpen) : [];
  // Of equals, the file's own questions come before a guess at its layout.
  const cures = curesFor(error, given);
  const first = error.fault.choice?.option === 'column' ? [...cures, ...layouts] : [...layouts, ...cures];
  const queue = first.map((options) => ({ options, depth: 1 }));
  const tried = new Set<string>();
  const found: (ReadingOutcome & { options: ReadingOptions })[] = [];
  for (const { options, depth } of queue) {
    if (tried.size === mostTrials) break;
    if (!addIfNew(tried, JSON.stringify(options))) continue;
    const all = { ...given, ...options };
    const result = read(all);
    const outcome = 'error' in result ? undefined : outcomeOf(result);
    if (outcome) found.push({ ...outcome, options });
    if ('error' in result && depth < MOST_QUESTIONS_IN_TURN)
      for (const cure of curesFor(result.error, all))
        queue.push({ options: { ...options, ...cure }, depth: depth + 1 });
  }
  found.sort((a, b) => b.score - a.score);
  const keys = new Set<string>();
  return found
    .filter(({ score, key }) => score > found[0].score - FAR_BEHIND && addIfNew(keys, key))
    .slice(0, MOST_OFFERED)
    .map(({ options, voters, leaders, ballots, candidates }) => ({
      options,
      voters,
      leaders,
      ...worded(say('reading-tried', { how: describeReading(options), ballots, candidates })),
    }));
}
