import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { TaskName } from '../workers/tasks/index.js';
import { rounded, type Figure } from './measure.js';

interface Cost {
  ms: number;
  megabytes: number;
  idleMegabytes: number;
}

/** Time and memory of a large request against a small one, each in a process of its own. */
export function scaling(work: string, task: TaskName, small: Buffer, large: Buffer, atMost: number): Figure[] {
  const [a, b] = [small, large].map((body) => costOf(task, body));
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

function costOf(task: TaskName, input: Buffer): Cost {
  const script = fileURLToPath(new URL('one-request.ts', import.meta.url));
  return JSON.parse(execFileSync(process.execPath, ['--import', 'tsx', script, task], { input }).toString()) as Cost;
}
