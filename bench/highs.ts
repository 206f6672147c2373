import { createRequire } from 'node:module';
import type { Highs } from 'highs';
import { range } from '../src/arithmetic.js';
import { isJustifying } from '../src/election/coverage.js';
import type { Candidate, Election } from '../src/election/election.js';
import { compactModel } from '../src/groups/ilp.js';
import { reduce } from '../src/groups/reduction.js';
import type { GlpkTerm } from '../src/solver/glpk-model.js';

const highs = await (createRequire(import.meta.url)('highs') as () => Promise<Highs>)();

/** The size of the smallest group by the compact ILP, or undefined when HiGHS does not prove it in time. */
export function smallestByHighs(election: Election, limitMs: number): number | undefined {
  const reduction = reduce(election);
  const { binaries, fractions, rows, maximize } = compactModel(reduction);
  if (binaries === 0) return 0;
  const linear = (terms: readonly GlpkTerm[]): string =>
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
  const members = reduction.columns.filter((_, x) => (Columns[`x${x}`] as { Primal: number }).Primal > 0.5);
  return isJustifying(election, members) ? members.length : undefined;
}

/**
 * The best committee by the compact model, or undefined when HiGHS does not prove it in time. Each candidate has a
 * binary. Each distinct ballot has a fraction for its first member, its second and so on, worth `worths` times its
 * weight, and these add up to at most its members.
 */
export function bestByHighs(election: Election, worths: readonly number[], limitMs: number): Candidate[] | undefined {
  const { k, approvals, weights } = election;
  const candidates = range(election.candidates.length);
  const costs = candidates.map(() => 0);
  const [starts, indices, values] = [[0, candidates.length], [...candidates], candidates.map(() => 1)];
  weights.forEach((weight, ballot) => {
    const approved = approvals.at(ballot);
    for (const candidate of approved) {
      indices.push(candidate);
      values.push(1);
    }
    for (const worth of worths.slice(0, approved.length)) {
      indices.push(costs.length);
      values.push(-1);
      costs.push(-worth * Number(weight));
    }
    starts.push(indices.length);
  });
  const model = highs.createModel();
  try {
    // By default HiGHS stops within 0.01% of the optimum, which is no proof.
    model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: limitMs / 1000 });
    model.addVars(new Float64Array(costs.length), new Float64Array(costs.length).fill(1));
    model.changeColsCost({ kind: 'range', from: 0, to: costs.length - 1 }, costs);
    model.changeColsIntegrality(
      { kind: 'set', indices: candidates },
      candidates.map(() => highs.constants.variableType.integer),
    );
    model.addRows({
      lower: new Float64Array([k, ...weights.map(() => 0)]),
      upper: new Float64Array([k, ...weights.map(() => Infinity)]),
      matrix: {
        format: 'csr',
        numRows: starts.length - 1,
        numCols: costs.length,
        starts: new Int32Array(starts),
        indices: new Int32Array(indices),
        values: new Float64Array(values),
      },
    });
    model.raw.run();
    if (model.getModelStatus() !== highs.constants.modelStatus.optimal) return undefined;
    const { colValue } = model.getSolution();
    return candidates.filter((candidate) => colValue[candidate] > 0.5);
  } finally {
    model.dispose();
  }
}
