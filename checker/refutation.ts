/** Replays a refutation, which shows that a claim has no counterexample. */
import { addTo, compare, sum, wordsOf } from './arithmetic.js';
import { BARRED, liveCase, OPEN, SEATED, TwinChains, type CaseStates, type LiveCase } from './cases.js';
import { requireCandidates, rowOf, valueToBeat, type CutRow, type Dispute } from './cuts.js';
import type { ReadRefutation } from './formats.js';
import { needRoomFor } from './stop.js';

/** Rows are kept for reuse up to this many numbers, and are then built afresh. */
const KEPT_NUMBERS = 1_000_000;

type Bound = ReadRefutation['bounds'][number];

interface Weighing {
  g: bigint[];
  best: number[];
  others: number[];
  margin: bigint;
}

/** `onStep` is told of each step before it is judged, and of the end as one step more. */
export function replay(dispute: Dispute, refutation: ReadRefutation, onStep: (step: number) => void): void {
  const { poll, limits, refuse } = dispute;
  const twins = new TwinChains(dispute);
  const row = keptRows(dispute, refutation);
  const weigh = (live: LiveCase, place = -1): Weighing =>
    weighing(dispute, refutation.bounds[place] ?? refuse('bad-reference'), row, live);
  let first: CaseStates = new Uint8Array(poll.standing.length);
  for (const { candidates, min, max } of limits) {
    poll.watch.tick();
    if (max === 0) first = twins.set(first, candidates, BARRED);
    if (min === candidates.size) first = twins.set(first, candidates, SEATED);
  }
  const stack = [first];
  refutation.steps.forEach((step, i) => {
    onStep(i);
    if (stack.length === 0) refuse('extra-step');
    const live = liveCase(dispute, stack.pop()!);
    if (step.kind === 'close') {
      if (live && weigh(live, step.bound).margin >= 0n) refuse('not-shown');
    } else if (!live) refuse('bad-step');
    else if (step.kind === 'split') {
      requireCandidates(dispute, [step.candidate]);
      if (live.states[step.candidate] !== OPEN) refuse('bad-step');
      needRoomFor((stack.length * live.states.length) / 8);
      stack.push(twins.set(live.states.slice(), [step.candidate], BARRED));
      stack.push(twins.set(live.states, [step.candidate], SEATED));
    } else {
      requireCandidates(dispute, [...step.seated, ...step.barred]);
      if (!settles(weigh(live, step.bound), live, step.seated, step.barred)) refuse('not-shown');
      stack.push(twins.set(twins.set(live.states, step.seated, SEATED), step.barred, BARRED));
    }
  });
  onStep(refutation.steps.length);
  if (stack.length > 0) refuse('cases-left');
}

function keptRows(dispute: Dispute, { cuts, points }: ReadRefutation): (place: number) => CutRow {
  const rows = new Map<number, CutRow>();
  const words = wordsOf(dispute.poll.total * (dispute.contest?.valuation.worths[0] ?? 1n));
  let numbers = 0;
  return (place) => {
    if (rows.has(place)) return rows.get(place)!;
    if (numbers > KEPT_NUMBERS) {
      rows.clear();
      numbers = 0;
    }
    const row = rowOf(dispute, cuts[place] ?? dispute.refuse('bad-reference'), points);
    rows.set(place, row);
    numbers += (row.coefficients.size + 1) * words;
    return row;
  };
}

function weighing(dispute: Dispute, bound: Bound, row: (place: number) => CutRow, live: LiveCase): Weighing {
  const { poll, contest, refuse } = dispute;
  const { seated, open, r } = live;
  const scale = BigInt(bound.scale);
  if (bound.cuts.length !== bound.multipliers.length || (!contest && scale !== 0n)) refuse('bad-bound');
  const longest = bound.multipliers.reduce((length, digits) => Math.max(length, digits.length), bound.scale.length);
  needRoomFor((poll.standing.length * longest) / 19);
  const g = poll.standing.map((_, c) => scale * (contest?.valuation.own[c] ?? 0n));
  const timesCounted = new Map<number, bigint>();
  let constant = 0n;
  bound.cuts.forEach((place, i) => {
    poll.watch.tick();
    const multiplier = BigInt(bound.multipliers[i]);
    const built = row(place);
    constant += multiplier * built.constant;
    for (const [c, coefficient] of built.coefficients) g[c] += multiplier * coefficient;
    if (built.part !== undefined) addTo(timesCounted, built.part, multiplier);
  });
  for (const part of contest?.parts.keys() ?? []) if ((timesCounted.get(part) ?? 0n) !== scale) refuse('bad-bound');

  const ranked = open.toSorted((a, b) => compare(g[b], g[a]) || a - b);
  const best = r === undefined ? ranked.filter((c) => g[c] > 0n) : ranked.slice(0, r);
  const reach = constant + sum([...seated, ...best].map((c) => g[c]));
  const need = contest ? valueToBeat(contest, [...seated, ...open.slice(0, r)]) : 0n;
  return { g, best, others: ranked.slice(best.length), margin: reach - scale * need };
}

/** Whether a set without one of `seated`, or with one of `barred`, falls further below the reach than the margin. */
function settles({ g, best, others, margin }: Weighing, { r }: LiveCase, seated: number[], barred: number[]): boolean {
  const isBest = new Set(best);
  const isOther = new Set(others);
  const mustSit = (c: number): boolean =>
    r === undefined ? g[c] > margin : others.length === 0 || g[c] - g[others[0]] > margin;
  const cannotSit = (c: number): boolean =>
    r === undefined ? -g[c] > margin : r === 0 || g[best[r - 1]] - g[c] > margin;
  return seated.every((c) => isBest.has(c) && mustSit(c)) && barred.every((c) => isOther.has(c) && cannotSit(c));
}
