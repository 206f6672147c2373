import { range } from '../arithmetic.js';
import { appendTo } from '../collections.js';
import { drawElection, MODELS, type CultureModel } from './cultures.js';
import type { Deadline } from '../deadline.js';
import { buildElection } from '../election/build.js';
import { isJustifying } from '../election/coverage.js';
import type { Election } from '../election/election.js';
import { findGroup } from '../groups/find-group.js';
import { greedyCandidate } from '../groups/greedy-candidate.js';
import { greedyCC } from '../groups/greedy-cc.js';
import { isProved } from '../groups/group.js';
import { Random } from '../random.js';

/** `threshold` is section 6.2: is a random group justifying? `greedy` is section 6.3: how large are the groups? */
export const EXPERIMENTS = ['threshold', 'greedy'] as const;

export interface Design {
  experiment: (typeof EXPERIMENTS)[number];
  n: number;
  m: number;
  k: number;
  /** How many to draw at each point. */
  elections: number;
  seed: number;
  /** The sizes of the random groups, for `threshold`. */
  sizes: number[];
}

export interface ExperimentPoint {
  model: CultureModel;
  parameter: number;
}

/** One series at one point: the share of justifying groups of a size, or the size of an algorithm's groups. */
export interface PointMeasurement extends ExperimentPoint {
  meanApprovals: number;
  series: string;
  mean: number;
  standardDeviation: number;
  /** For `greedy`: in how many elections the group had more than k/2 members. */
  aboveHalf?: number;
}

/** The paper's steps of 0.02, up to 1, or to 1.2 in the plane. */
export function paperParameters(model: CultureModel): number[] {
  return range(model === '2d' ? 60 : 50).map((step) => step / 50);
}

/** Each election has a stream of its own, so neither the other points nor the order of the work can change it. */
export function measurePoint(
  design: Design,
  { model, parameter }: ExperimentPoint,
  deadline: Deadline,
): PointMeasurement[] {
  const { n, m, k, elections, seed } = design;
  const series = new Map<string, number[]>();
  let approvals = 0;
  for (let draw = 0; draw < elections; draw++) {
    deadline.check();
    const random = new Random(seed, MODELS.indexOf(model), Math.round(parameter * 1e9), draw);
    const drawn = drawElection({ model, n, m, parameter }, random);
    for (const ballot of drawn.ballots) approvals += ballot.length;
    for (const [name, value] of observe(design, buildElection({ ...drawn, k }).election, random, deadline)) {
      appendTo(series, name, value);
    }
  }
  return [...series].map(([name, values]) => {
    const mean = average(values);
    const standardDeviation = Math.sqrt(average(values.map((value) => (value - mean) ** 2)));
    const aboveHalf = design.experiment === 'greedy' ? values.filter((size) => size > k / 2).length : undefined;
    return {
      model,
      parameter,
      meanApprovals: approvals / (n * elections),
      series: name,
      mean,
      standardDeviation,
      aboveHalf,
    };
  });
}

/** For each greedy algorithm, the most by which its mean size exceeds the mean minimum at any point. */
export function largestGaps(rows: readonly PointMeasurement[]): { greedyCC: number; greedyCandidate: number } {
  const minima = rows.filter(({ series }) => series === 'minimum');
  const gapOf = (name: string): number =>
    Math.max(0, ...rows.filter(({ series }) => series === name).map(({ mean }, point) => mean - minima[point].mean));
  return { greedyCC: gapOf('greedy-cc'), greedyCandidate: gapOf('greedy-candidate') };
}

function observe(
  design: Design,
  election: Election,
  random: Random,
  deadline: Deadline,
): [series: string, value: number][] {
  if (design.experiment === 'threshold') {
    const everyone = range(design.m);
    return design.sizes.map((size) => [`size ${size}`, Number(isJustifying(election, random.sample(everyone, size)))]);
  }
  const byCandidate = greedyCandidate(election, deadline, election.unit.units);
  const smallest = findGroup(election, {}, deadline);
  // Past the deadline, GreedyCandidate may have been finished by GreedyCC.
  if (!isProved(smallest) || deadline.hasPassed()) deadline.expire();
  return [
    ['greedy-cc', greedyCC(election).length],
    ['greedy-candidate', byCandidate.length],
    ['minimum', smallest.members.length],
  ];
}

function average(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0) / values.length;
}
