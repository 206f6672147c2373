import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { range } from '../src/arithmetic.js';
import { rounded, type Figure } from './measure.js';
import type { SingleOperation } from './requests.js';

interface Cost {
  ms: number;
  megabytes: number;
  idleMegabytes: number;
}

const ROUNDS = 3;

/**
 * Time and memory of a large request against a small one, each in a process of its own. A shared machine's speed
 * drifts, so the two take turns, and the round with the median ratio counts.
 */
export function scaling(
  work: string,
  operation: SingleOperation,
  small: Buffer,
  large: Buffer,
  atMost: number,
): Figure[] {
  const rounds = range(ROUNDS).map(() => [small, large].map((body) => costOf(operation, body)));
  const [a, b] = rounds.sort((x, y) => x[1].ms / x[0].ms - y[1].ms / y[0].ms)[ROUNDS >> 1];
  const [grownA, grownB] = [a, b].map(({ megabytes, idleMegabytes }) => megabytes - idleMegabytes);
  return [
    { work: `${work}: time`, measured: `${rounded(b.ms)} ms against ${rounded(a.ms)} ms`, ratio: b.ms / a.ms, atMost },
    {
      work: `${work}: memory`,
      measured: `${rounded(grownB)} MB against ${rounded(grownA)} MB above the idle process`,
      ratio: grownB / grownA,
      atMost,
    },
    {
      work: `${work}: peak in GB`,
      measured: 'resident memory of the whole process',
      ratio: b.megabytes / 1000,
      atMost: 1.5,
    },
  ];
}

export function costOf(operation: SingleOperation, input: Buffer, clock: 'wall' | 'processor' = 'wall'): Cost {
  const script = fileURLToPath(new URL('one-request.ts', import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, ['--import', 'tsx', script, operation, clock], { input }).toString(),
  ) as Cost;
}
