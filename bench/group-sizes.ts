import type { Axiom } from '../src/axioms/audit.js';
import { Deadline } from '../src/deadline.js';
import type { Election } from '../src/election/election.js';
import { findGroup } from '../src/groups/find-group.js';
import { isProved } from '../src/groups/group.js';
import type { Named } from './named-elections.js';

const LIMIT_MS = 3000;
const AXIOMS: Axiom[] = ['jr', 'pjr', 'ejr', 'ejr+'];

/** For each election and axiom, the size of the smallest group, or its bounds where 3 s do not prove it. */
export function groupSizes(elections: Named[]): Record<string, Record<string, number | string>> {
  return Object.fromEntries(
    elections.map(([name, election]) => [
      name,
      Object.fromEntries(AXIOMS.map((axiom) => [axiom, sizeOf(election, axiom)])),
    ]),
  );
}

function sizeOf(election: Election, axiom: Axiom): number | string {
  const group = findGroup(election, { axiom }, Deadline.after(LIMIT_MS));
  return isProved(group) ? group.members.length : `${group.lowerBound} to ${group.members.length}`;
}
