import { say, type Message } from '../../messages/message.js';
import type { Deadline } from '../deadline.js';
import { greedyCC } from '../groups/greedy-cc.js';
import { membersOf } from '../groups/group.js';
import { proveSmallest } from '../groups/prove.js';
import type { Claim } from '../proofs/claim.js';
import type { Proof } from '../proofs/proof.js';
import type { Refutation } from '../proofs/refutation.js';
import { BestCommittees } from '../solver/best-committees.js';
import type { Engines } from '../solver/engines.js';
import { BranchAndCut } from '../solver/search.js';
import { claimsOf } from './claims.js';
import type { Count } from './count.js';
import type { Elected } from './elect.js';

/** A refutation for each claim that a record's checker will make. The count must be final. Throws `OutOfTime`. */
export function* proveWinners(
  { engines, bylaws, verdict }: Count,
  hasSmallest: boolean,
  deadline: Deadline,
): Generator<Refutation> {
  const elected = 'members' in verdict ? verdict : null;
  const provesRounds = bylaws.kind === 'sequential' || hasSmallest;
  for (const claim of claimsOf(engines.election, bylaws, elected, provesRounds, deadline))
    yield refute(engines, claim, deadline);
}

/** Under the default rule: the proof that the members were built on GreedyCC's group, or why there can be none. */
export function proveGroup(
  { engines: { election }, bylaws, groupOptions }: Count,
  { members }: Elected,
  deadline: Deadline,
): Proof | Message {
  const { algorithm = 'auto', axiom = 'jr' } = groupOptions;
  if (bylaws.kind !== 'group-first' || algorithm !== 'auto' || axiom !== 'jr') return say('not-provable-settings');
  const greedy = membersOf(greedyCC(election));
  const attempt = proveSmallest(election, greedy.length, deadline);
  if (attempt === 'out-of-time') return say('not-provable-late');
  if (typeof attempt === 'string') return say('not-provable-group', { isSmallest: attempt !== 'not-smallest' });
  const first = new Set(members.slice(0, greedy.length));
  return greedy.every((member) => first.has(member)) ? attempt : say('not-provable-requirements');
}

function refute(engines: Engines, { axiom, limits, objective, winners }: Claim, deadline: Deadline): Refutation {
  const leaders = objective && new BestCommittees(1);
  if (winners && objective) leaders?.offer(winners, objective.valueOf(winners));
  const search = new BranchAndCut(engines.forCommittees(axiom, objective), { limits, leaders, deadline, record: true });
  const found = search.run();
  search.breakTies();
  if (found ?? leaders?.committees[0].join() !== winners?.join()) throw new Error('These members did not win');
  return search.refutation();
}
