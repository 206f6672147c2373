import { createRequire } from 'node:module';
import type { Highs } from 'highs';
import { range } from '../src/arithmetic.js';
import type { BudgetElection } from '../src/election/budget.js';
import { Coverage, isJustifying } from '../src/election/coverage.js';
import type { Candidate, Election } from '../src/election/election.js';
import { compactModel } from '../src/groups/ilp.js';
import { reduce } from '../src/groups/reduction.js';
import { coveredRow, type GlpkRow, type GlpkTerm, type Model } from '../src/solver/glpk-model.js';

const highs = await (createRequire(import.meta.url)('highs') as () => Promise<Highs>)();

/** The size of the smallest group by the compact ILP, or undefined when HiGHS does not prove it in time. */
export function smallestByHighs(election: Election, limitMs: number): number | undefined {
  const reduction = reduce(election);
  const members = optimumOf(compactModel(reduction), limitMs)?.map((x) => reduction.columns[x]);
  return members && isJustifying(election, members) ? members.length : undefined;
}

/** The cheapest justifying set by the compact ILP over the ballots that approve a project that fails JR. */
export function cheapestByHighs(election: BudgetElection, limitMs: number): Candidate[] | undefined {
  const { budget, approvals, supporters, weights } = election;
  const coverage = new Coverage(election);
  const violated = coverage.violated();
  const ballots = [...new Set(violated.flatMap((project) => [...supporters.at(project)]))];
  const y = new Map(ballots.map((ballot, place) => [ballot, budget.costs.length + place]));
  const justified = violated.map((project): GlpkRow => ({
    terms: Array.from(supporters.at(project), (ballot) => [y.get(ballot) ?? 0, Number(weights[ballot])]),
    min: Number(coverage.deficit(project)),
  }));
  const rows = [...Array.from(y, ([ballot, variable]) => coveredRow(approvals.at(ballot), variable)), ...justified];
  const maximize = budget.costs.map((cost, project): GlpkTerm => [project, -Number(cost)]);
  const members = optimumOf({ binaries: maximize.length, fractions: y.size, rows, maximize }, limitMs);
  return members && isJustifying(election, members) ? members : undefined;
}

/** The binaries that are 1 in a proved optimum. */
function optimumOf({ binaries, fractions, rows, maximize }: Model, limitMs: number): number[] | undefined {
  if (binaries === 0 || rows.length === 0) return [];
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
  const options = { time_limit: limitMs / 1000, mip_rel_gap: 0, output_flag: false };
  const { Status, Columns } = highs.solve(program.join('\n'), options);
  if (Status !== 'Optimal') return undefined;
  return range(binaries).filter((x) => (Columns[`x${x}`] as { Primal: number }).Primal > 0.5);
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
