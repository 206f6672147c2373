import { MOST_PROOF_NUMBERS, type Proof, type GroupProofStep } from '../proofs/proof.js';
import { OutOfTime, type Deadline } from '../deadline.js';
import { approvedById } from '../election/digest.js';
import type { Election } from '../election/election.js';
import { positionsIn } from '../election/lists.js';
import { reduce } from './reduction.js';
import { round } from './rounded-cover.js';
import { Kernel, TooLargeToSearch } from './search/kernel.js';
import { CoverSearch, type Recorder } from './search/search.js';

export type ProofAttempt = Proof | 'of-budget' | 'not-smallest' | 'too-large' | 'out-of-time';

/** Records the search that refutes one member fewer. */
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
  return { dominance: cover.dominance.map((pair) => pair.map((candidate) => numbers[candidate])), steps };
}
