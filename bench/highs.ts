import { createRequire } from 'node:module';
import { range } from '../src/arithmetic.js';
import { isJustifying } from '../src/election/coverage.js';
import type { Election } from '../src/election/election.js';
import { compactModel } from '../src/groups/ilp.js';
import { reduce } from '../src/groups/reduction.js';
import type { Term } from '../src/solver/model.js';

interface Highs {
  solve(program: string, options: object): { Status: string; Columns: Record<string, { Primal: number }> };
}

const highs = await (createRequire(import.meta.url)('highs') as () => Promise<Highs>)();

/** The size of the smallest group by the compact ILP, or undefined when HiGHS does not prove it in time. */
export function smallestByHighs(election: Election, limitMs: number): number | undefined {
  const reduction = reduce(election);
  const { binaries, fractions, rows, maximize } = compactModel(reduction);
  if (binaries === 0) return 0;
  const linear = (terms: readonly Term[]): string =>
    terms.map(([x, c]) => `${c < 0 ? '-' : '+'} ${Math.abs(c)} x${x}`).join('\n');
  const program = [
    `Maximize\n${linear(maximize)}\nSubject To`,
    ...rows.map(({ terms, min }, i) => `r${i}: ${linear(terms)} >= ${min}`),
    'Bounds',
    ...range(fractions).map((i) => `0 <= x${binaries + i} <= 1`),
    'Binary',
    ...range(binaries).map((x) => `x${x}`),
    'End',
  ];
  const { Status, Columns } = highs.solve(program.join('\n'), { time_limit: limitMs / 1000, output_flag: false });
  if (Status !== 'Optimal') return undefined;
  const members = reduction.columns.filter((_, x) => Columns[`x${x}`].Primal > 0.5);
  return isJustifying(election, members) ? members.length : undefined;
}
