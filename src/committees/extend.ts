import { ascending } from '../arithmetic.js';
import { appendTo } from '../collections.js';
import type { Deadline } from '../deadline.js';
import { isBudget } from '../election/budget.js';
import { outsidersOf, type Candidate, type Election } from '../election/election.js';
import { isPlainlyLeast } from '../requirements/balance.js';
import { seatingAnyone } from '../groups/blocks.js';
import { growRepresentatives } from './representatives.js';
import { Headcount } from '../requirements/headcount.js';
import { asExtension, type Extension } from './refill.js';
import { completeWithinBudget } from './within-budget.js';
import { limitsOf, limitsSeats, type Requirements } from '../requirements/requirements.js';

/** Lower is better, and an earlier entry outweighs all later ones. */
type Penalty = [breach: number, imbalance: number, spread: number];

const MOST_CLASSES_TRIED = 4;

/**
 * Section 5: keep a justifying group, and use the free seats to meet the requirements. It takes polynomial time, so it may
 * miss a committee that exists. The free seats of the answer only show that the requirements can be met: see `refill`.
 */
export function extend(
  election: Election,
  requirements: Requirements,
  group: readonly Candidate[],
  deadline: Deadline,
): Extension | null {
  if (isBudget(election)) return asExtension(completeWithinBudget(election, requirements, [], group));
  let best: Extension | null = null;
  let leastImbalance = Infinity;
  for (const start of starts(election, requirements, group)) {
    const extension = extendFrom(election, requirements, start, deadline);
    if (extension) {
      const { imbalance } = new Headcount(election, requirements, extension.members);
      if (imbalance < leastImbalance) [best, leastImbalance] = [extension, imbalance];
      if (isPlainlyLeast(election, requirements, imbalance)) break;
    }
    if (best && deadline.hasPassed()) break;
  }
  return best;
}

/** One attempt at a committee that holds all of `start` who are not excluded. */
export function extendFrom(
  election: Election,
  requirements: Requirements,
  start: readonly Candidate[],
  deadline: Deadline,
): Extension | null {
  const representatives = growRepresentatives(election, requirements, start);
  const members = representatives && complete(election, requirements, representatives, deadline);
  return representatives && members && { representatives, members };
}

/** The group, then a fresh start within the requirements, then Theorem 5.1's set for a class that the group leaves out. */
function* starts(
  election: Election,
  requirements: Requirements,
  group: readonly Candidate[],
): Generator<readonly Candidate[]> {
  yield group;
  yield [];
  const required = limitsOf(requirements.hard).filter(({ min = 0 }) => min > 0);
  const classes = [...requirements.classes, ...required.map(({ candidates }) => candidates)];
  const absent = classes.filter((holders) => !holders.some((holder) => group.includes(holder)));
  const seating = seatingAnyone(election);
  for (const holders of absent.slice(0, MOST_CLASSES_TRIED)) {
    const approved = holders.find(
      (holder) => election.supporters.sizeOf(holder) > 0 && !requirements.excluded.has(holder),
    );
    const start = approved === undefined ? null : seating(approved);
    if (start) yield start;
  }
}

/** Fills the free seats greedily, then swaps them while the penalty falls. Null if a limit stays broken. */
function complete(
  election: Election,
  requirements: Requirements,
  representatives: readonly Candidate[],
  deadline: Deadline,
): Candidate[] | null {
  if (!limitsSeats(requirements))
    return [...representatives, ...outsidersOf(election, representatives)].slice(0, election.k);
  const headcount = new Headcount(election, requirements, representatives);
  const free: Candidate[] = [];
  const penalty = (): Penalty => [headcount.breach, headcount.imbalance, headcount.spread];
  const addBest = (options: readonly Candidate[]): Candidate => {
    let [best, lowest]: [Candidate, Penalty] = [options[0], [Infinity, 0, 0]];
    for (const candidate of options) {
      headcount.add(candidate);
      if (isLower(penalty(), lowest)) [best, lowest] = [candidate, penalty()];
      headcount.add(candidate, -1);
    }
    headcount.add(best);
    return best;
  };
  // The outsiders of each kind, with the first in tie order last. Only that one is worth trying.
  const waiting = new Map<string, Candidate[]>();
  for (const outsider of outsidersOf(election, representatives).reverse())
    appendTo(waiting, headcount.kindOf(outsider), outsider);
  const queueOf = (candidate: Candidate): Candidate[] => waiting.get(headcount.kindOf(candidate)) ?? [];
  const firsts = (): Candidate[] => [...waiting.values()].flatMap((queue) => queue.slice(-1)).sort(ascending);

  while (representatives.length + free.length < election.k) {
    const best = addBest(firsts());
    queueOf(best).pop();
    free.push(best);
  }
  for (let seat = 0, unchanged = 0; unchanged < free.length && !deadline.hasPassed(); seat = (seat + 1) % free.length) {
    const holder = free[seat];
    headcount.add(holder, -1);
    free[seat] = addBest([holder, ...firsts()]);
    unchanged = free[seat] === holder ? unchanged + 1 : 0;
    if (free[seat] === holder) continue;
    queueOf(free[seat]).pop();
    const queue = queueOf(holder);
    queue.splice(queue.findLastIndex((other) => other > holder) + 1, 0, holder);
  }
  return headcount.breach === 0 ? [...representatives, ...free] : null;
}

function isLower(a: Penalty, b: Penalty): boolean {
  return (a[0] - b[0] || a[1] - b[1] || a[2] - b[2]) < 0;
}
