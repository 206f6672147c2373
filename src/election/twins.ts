import type { Candidate, Election } from './election.js';

type Twins = readonly (readonly Candidate[])[];

const known = new WeakMap<Election, Twins>();

/** For each candidate, all who have the same supporters, itself included, in tie order. Twins share one array. */
export function twinsIn(election: Election): Twins {
  const twins = known.get(election) ?? findTwins(election);
  known.set(election, twins);
  return twins;
}

function findTwins({ candidates, supporters }: Election): Twins {
  const order = [...candidates.keys()].sort((a, b) => compare(a, b) || a - b);
  const twins: Candidate[][] = [];
  order.forEach((candidate, i) => {
    twins[candidate] = i > 0 && compare(order[i - 1], candidate) === 0 ? twins[order[i - 1]] : [];
    twins[candidate].push(candidate);
  });
  return twins;

  function compare(a: Candidate, b: Candidate): number {
    const { starts, items } = supporters;
    let difference = supporters.sizeOf(a) - supporters.sizeOf(b);
    for (let i = starts[a], j = starts[b]; difference === 0 && i < starts[a + 1];) difference = items[i++] - items[j++];
    return difference;
  }
}
