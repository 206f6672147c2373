import { say } from '../../messages/message.js';
import { warning, type Warning } from '../../messages/worded.js';
import { sum } from '../arithmetic.js';
import { unprocessable } from '../input-error.js';
import { DEFAULT_LIMITS, enforce, type Limits } from '../limits.js';
import { readAmount } from './amount.js';
import { assemble, inIdOrder, mergeWeights } from './assemble.js';
import { overspendingTest, readBudget } from './budget.js';
import { formatDecimal, onCommonScale, plainDecimal, type Decimal } from './decimal.js';
import type { Election } from './election.js';

import { approvalsOf, weightOf, type BallotInput, type ElectionInput } from './input.js';
import { Lists } from './lists.js';
import { mergeEqual } from './merge.js';
import { withMinimum } from './minimum.js';
import { readRoster, unknownCandidate, type Roster } from './roster.js';

const STRUCK = -1;
const ONE: Decimal = { units: 1n, places: 0 };

/** Builds the election that a well-shaped input describes, or throws an `InputError`. */
export function buildElection(
  input: ElectionInput,
  limits: Limits = DEFAULT_LIMITS,
): { election: Election; warnings: Warning[] } {
  const { ballots, quota = 'hare', emptyBallots = 'count', maxApprovals = Infinity } = input;
  enforce(limits, 'ballots', ballots.length, { pointer: '/ballots' });
  const roster = readRoster(input, limits);
  const { candidates } = roster;
  const budget = readBudget(input, roster, limits);
  const overspends = overspendingTest(input, roster, limits);
  const standing = candidates.length;
  const { k = standing } = input;
  if (standing === 0) throw unprocessable('too-many-seats', '/k', say('election-no-candidates'));
  // Under a minimum, seats may stay empty.
  if (k > standing && !input.committee?.minSupport)
    throw unprocessable('too-many-seats', '/k', say('election-too-many-seats', { k, standing }));

  // Ballots are sorted by their ids, not by the tie order, so that the digest can read them as they are.
  const byId = inIdOrder(candidates);
  const cast = readApprovals(ballots, roster, byId);
  const castWeights = readWeights(ballots, limits);
  const counting = new Int32Array(ballots.length);
  const empty: number[] = [];
  const spoilt: number[] = [];
  const overspent: number[] = [];
  let count = 0;
  for (let b = 0; b < ballots.length; b++) {
    if (approvesMoreThan(maxApprovals, ballots[b])) {
      spoilt.push(b);
      continue;
    }
    if (overspends(ballots[b])) {
      overspent.push(b);
      continue;
    }
    if (cast.sizeOf(b) === 0) empty.push(b);
    if (castWeights?.units[b] !== 0n && (cast.sizeOf(b) > 0 || emptyBallots === 'count')) counting[count++] = b;
  }
  if (count === 0 && overspent.length > 0)
    throw unprocessable('no-weight', '/maxBallotCost', say('all-ballots-overspend'));
  if (count === 0) {
    const said =
      spoilt.length > 0 ? say('election-no-weight-but-void', { ballots: spoilt.length }) : say('election-no-weight');
    throw unprocessable('no-weight', '/ballots', said);
  }

  const merged = mergeEqual(cast, counting.subarray(0, count), byId);
  const weights = mergeWeights(merged, castWeights?.units);
  const nominated = assemble({ k, budget, quota, emptyBallots, ...roster }, merged, weights, castWeights?.places ?? 0);
  const warnings: Warning[] = [];
  if (spoilt.length > 0)
    warnings.push(warning(say('void-ballots', { ...totalsOf(spoilt, castWeights), most: maxApprovals })));
  if (overspent.length > 0) {
    const most = plainDecimal(input.maxBallotCost ?? 0);
    warnings.push(warning(say('ballots-overspend', { ...totalsOf(overspent, castWeights), most }), 'void-ballots'));
  }
  if (!budget && (input.budget !== undefined || candidates.some(({ cost }) => cost)))
    warnings.push(warning(say('costs-ignored')));
  if (empty.length > 0)
    warnings.push(
      warning(say('empty-ballots', { ...totalsOf(empty, castWeights), treatment: emptyBallots, isBudget: !!budget })),
    );
  return { election: withMinimum(nominated, input, limits), warnings };
}

/** Withdrawn candidates count here, so that no withdrawal can make a void ballot valid. */
function approvesMoreThan(most: number, ballot: BallotInput): boolean {
  const ids = approvalsOf(ballot);
  return ids.length > most && new Set(ids.map(String)).size > most;
}

/** Each ballot as ascending places in `byId`, without repeats, withdrawn candidates or sitting members. */
function readApprovals(ballots: readonly BallotInput[], roster: Roster, byId: readonly number[]): Lists {
  const places = new Map(byId.map((candidate, place) => [roster.candidates[candidate].id, place]));
  for (const { id } of [...roster.withdrawn, ...roster.sitting]) places.set(id, STRUCK);
  const starts = new Int32Array(ballots.length + 1);
  const items = new Int32Array(ballots.reduce((size, ballot) => size + approvalsOf(ballot).length, 0));
  const lastSeenOn = new Int32Array(byId.length).fill(-1);
  let size = 0;
  for (let b = 0; b < ballots.length; b++) {
    const ids = approvalsOf(ballots[b]);
    for (let i = 0; i < ids.length; i++) {
      const id = ids[i];
      const place = places.get(typeof id === 'string' ? id : String(id));
      if (place === undefined) {
        throw unknownCandidate(String(id), `/ballots/${b}${ids === ballots[b] ? '' : '/approves'}/${i}`);
      }
      if (place === STRUCK || lastSeenOn[place] === b) continue;
      lastSeenOn[place] = b;
      items[size++] = place;
    }
    sortRange(items, starts[b], (starts[b + 1] = size));
  }
  return new Lists(starts, items.subarray(0, size));
}

function sortRange(items: Int32Array, from: number, to: number): void {
  if (to - from > 40) return void items.subarray(from, to).sort();
  for (let i = from + 1; i < to; i++) {
    const item = items[i];
    let j = i;
    for (; j > from && items[j - 1] > item; j--) items[j] = items[j - 1];
    items[j] = item;
  }
}

/** Undefined when no ballot has a weight. */
function readWeights(ballots: readonly BallotInput[], limits: Limits): ReturnType<typeof onCommonScale> | undefined {
  if (ballots.every((ballot) => weightOf(ballot) === undefined)) return undefined;
  const decimals = ballots.map((ballot, b) => {
    const weight = weightOf(ballot);
    return weight === undefined ? ONE : readAmount(weight, limits, () => `/ballots/${b}/weight`);
  });
  return onCommonScale(decimals);
}

/** It names no ballot's place, since a record publishes it. */
function totalsOf(
  ballots: readonly number[],
  cast: ReturnType<typeof readWeights>,
): { ballots: number; isWeighted: boolean; weight: string } {
  const weight = cast
    ? formatDecimal({ units: sum(ballots.map((b) => cast.units[b])), places: cast.places })
    : String(ballots.length);
  return { ballots: ballots.length, isWeighted: cast !== undefined, weight };
}
