import { inWords } from '../../messages/render.js';
import { MOST_PROOF_NUMBERS, type Proof, type GroupProofStep } from '../proofs/proof.js';
import { rejectionOf } from '../proofs/replay.js';
import { OutOfTime, type Deadline } from '../deadline.js';
import { approvedById } from '../election/digest.js';
import type { Election } from '../election/election.js';
import { positionsIn } from '../election/lists.js';
import { reduce } from './reduction.js';
import { round } from './rounded-cover.js';
import { Kernel, TooLargeToSearch } from './search/kernel.js';
import { CoverSearch, type Recorder } from './search/search.js';

export type ProofAttempt = Proof | 'of-budget' | 'not-smallest' | 'too-large' | 'out-of-time';

/**
 * Records the search that refutes one member fewer. A proof is only handed out once the checker has accepted it.
 * A flaw in it means that the search or the checker is wrong, so that throws.
 */
export function proveSmallest(election: Election, size: number, deadline: Deadline): ProofAttempt {
  if (election.budget) return 'of-budget';
  if (size === 0) return { dominance: [], steps: [] };
  const cover = round(reduce(election));
  const numbers = positionsIn(approvedById(election), election.candidates.length);
  const steps: GroupProofStep[] = [];
  let length = 0;
  const record: Recorder = (kind, columns, weights) => {
    const named = columns.map((column) => numbers[cover.columns[column]]);
    steps.push([kind, ...(weights ? named.flatMap((number, i) => [number, weights[i]]) : named)]);
    if ((length += 1 + 2 * columns.length) > MOST_PROOF_NUMBERS) throw new TooLargeToSearch();
  };

  try {
    const smaller = Kernel.lend((kernel) =>
      new CoverSearch(kernel, cover, () => deadline.check(), { record }).find(size - 1),
    );
    if (smaller) return 'not-smallest';
  } catch (error) {
    if (error instanceof OutOfTime) return 'out-of-time';
    if (error instanceof TooLargeToSearch) return 'too-large';
    throw error;
  }
  const proof = { dominance: cover.dominance.map((pair) => pair.map((candidate) => numbers[candidate])), steps };
  const rejection = rejectionOf(election, size, proof, deadline);
  if (!rejection) return proof;
  if (rejection.cause === 'time-limit') return 'out-of-time';
  if (rejection.cause === 'work-limit') return 'too-large';
  throw new Error(
    `The checker found a flaw in the solver's own proof, which is a bug in Justify. ${inWords(rejection.reason)}`,
  );
}
