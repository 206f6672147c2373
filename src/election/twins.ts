import { descending } from '../arithmetic.js';
import { remembered } from '../collections.js';
import type { Candidate, Election } from './election.js';

type Twins = readonly (readonly Candidate[])[];

const known = new WeakMap<Election, Twins>();

/** For each candidate, all who have the same supporters and cost, itself included, in tie order. Twins share one array. */
export function twinsIn(election: Election): Twins {
  return remembered(known, election, () => findTwins(election));
}

const knownFirsts = new WeakMap<Election, Int32Array>();

/** For each candidate, the first of its twins, who may be itself. */
export function firstTwins(election: Election): Int32Array {
  return remembered(knownFirsts, election, () => new Int32Array(twinsIn(election).map((twins) => twins[0])));
}

/** Those of the candidates that `choose` takes. It must treat twins alike, and sees only one of each set of them. */
export function choosingByTwins(
  election: Election,
  among: readonly Candidate[],
  choose: (among: readonly Candidate[]) => readonly Candidate[],
): Candidate[] {
  if (among.length <= 1) return [...choose(among)];
  const [firsts, marks] = [firstTwins(election), new Uint8Array(election.candidates.length)];
  const distinct: Candidate[] = [];
  for (let i = 0; i < among.length; i++) {
    if (!marks[firsts[among[i]]]) distinct.push(among[i]);
    marks[firsts[among[i]]] = 1;
  }
  for (const chosen of choose(distinct)) marks[firsts[chosen]] = 2;
  const found = among.slice();
  let count = 0;
  for (let i = 0; i < among.length; i++) if (marks[firsts[among[i]]] === 2) found[count++] = among[i];
  found.length = count;
  return found;
}

function findTwins({ candidates, supporters, budget }: Election): Twins {
  const order = [...candidates.keys()].sort((a, b) => compare(a, b) || a - b);
  const twins: Candidate[][] = [];
  order.forEach((candidate, i) => {
    twins[candidate] = i > 0 && compare(order[i - 1], candidate) === 0 ? twins[order[i - 1]] : [];
    twins[candidate].push(candidate);
  });
  return twins;

  function compare(a: Candidate, b: Candidate): number {
    const { starts, items } = supporters;
    let difference =
      supporters.sizeOf(a) - supporters.sizeOf(b) || (budget ? descending(budget.costs[a], budget.costs[b]) : 0);
    for (let i = starts[a], j = starts[b]; difference === 0 && i < starts[a + 1];) difference = items[i++] - items[j++];
    return difference;
  }
}
