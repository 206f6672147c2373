import { createHash } from 'node:crypto';
import { formatMoney } from './budget.js';
import { formatWeight, type Candidate, type Election } from './election.js';
import { compareCodePoints } from './id-order.js';
import { positionsIn } from './lists.js';

const CHUNK_BYTES = 2 ** 16;
const [SPACE, NEWLINE, ZERO] = [0x20, 0x0a, 0x30];

/** The candidates whom some ballot approves, in the order of their ids' UTF-8 bytes. */
export function approvedById({ candidates, supporters }: Election): Candidate[] {
  return [...candidates.keys()]
    .filter((candidate) => supporters.sizeOf(candidate) > 0)
    .sort((a, b) => compareCodePoints(candidates[a].id, candidates[b].id));
}

/** Identifies the ballots, with k and the quota or with the money. spec/certificates.md has the recipe, which must never change. */
export function digestOf(election: Election): string {
  const { approvals, weights, candidates } = election;
  const { starts, items } = approvals;
  const approved = approvedById(election);
  const numbers = positionsIn(approved, candidates.length);
  const ids = approved.map((c) => `${Buffer.byteLength(candidates[c].id)} ${candidates[c].id}\n`).join('');
  const { budget } = election;
  const heading = budget
    ? `justify 2\n${[budget.amount, ...approved.map((c) => budget.costs[c])].map((amount) => formatMoney(budget, amount)).join(' ')}`
    : `justify 1\n${election.k} ${election.quota}`;
  const hash = createHash('sha256').update(`${heading}\n${approved.length}\n${ids}`);

  // Written byte by byte, since a string for each ballot would take longer than the whole solve.
  const longestLine = formatWeight(election, election.total).length + election.unit.places + 8 * (approved.length + 1);
  const chunk = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, weights.length * 16) + longestLine);
  const weightOfOne = formatWeight(election, 1n);
  let size = 0;
  for (let ballot = 0; ballot < weights.length; ballot++) {
    const weight = weights[ballot] === 1n ? weightOfOne : formatWeight(election, weights[ballot]);
    for (let i = 0; i < weight.length; i++) chunk[size++] = weight.charCodeAt(i);
    for (let i = starts[ballot]; i < starts[ballot + 1]; i++) {
      chunk[size++] = SPACE;
      size = writeNumber(chunk, size, numbers[items[i]]);
    }
    chunk[size++] = NEWLINE;
    if (size + longestLine > chunk.length) {
      hash.update(chunk.subarray(0, size));
      size = 0;
    }
  }
  return `sha256:${hash.update(chunk.subarray(0, size)).digest('hex')}`;
}

function writeNumber(bytes: Uint8Array, at: number, number: number): number {
  const end = number < 10 ? at : writeNumber(bytes, at, (number / 10) | 0);
  bytes[end] = ZERO + (number % 10);
  return end + 1;
}
