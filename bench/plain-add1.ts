import { range } from '../src/arithmetic.js';
import { approvalsOf, type ElectionInput } from '../src/election/input.js';

interface Project {
  id: string;
  cost: number;
  supporters: number[];
}

/**
 * The baseline for `equal-shares-add1u`: floating point, a balance for each voter, and lazy votes. It sorts a project's
 * supporters whenever it prices one. Ballots have no weights.
 */
export function plainAdd1(input: ElectionInput): string[] {
  const [budget, n] = [Number(input.budget), input.ballots.length];
  const projects = projectsOf(input).filter(({ cost, supporters }) => cost <= budget && supporters.length > 0);
  const leftBy = (funded: Project[]): number => funded.reduce((left, { cost }) => left - cost, budget);
  const hasRoom = (funded: Project[], project: Project): boolean =>
    !funded.includes(project) && project.cost <= leftBy(funded);

  let funded = purchases(projects, n, budget / n);
  for (let share = Math.floor(budget / n) + 1; projects.some((project) => hasRoom(funded, project)); share++) {
    const trial = purchases(projects, n, share);
    if (leftBy(trial) < 0) break;
    funded = trial;
  }
  for (const project of projects.toSorted((a, b) => b.supporters.length - a.supporters.length))
    if (hasRoom(funded, project)) funded.push(project);
  return funded.map(({ id }) => id);
}

function projectsOf({ candidates = [], ballots }: ElectionInput): Project[] {
  const priced = candidates.flatMap((one) => (typeof one === 'object' ? [one] : []));
  const projects = priced.map(({ id, cost }): Project => ({ id: String(id), cost: Number(cost), supporters: [] }));
  const byId = new Map(projects.map((project) => [project.id, project]));
  for (const voter of range(ballots.length))
    for (const id of approvalsOf(ballots[voter])) byId.get(String(id))?.supporters.push(voter);
  return projects;
}

function purchases(projects: Project[], n: number, share: number): Project[] {
  const money = new Float64Array(n).fill(share);
  // Votes only fall, so those last worked out are a bound.
  const votes = new Map(projects.map((project) => [project, project.supporters.length]));
  const bought: Project[] = [];
  for (;;) {
    let [best, most]: [Project | undefined, number] = [undefined, 0];
    for (const [project, bound] of [...votes].sort((a, b) => b[1] - a[1])) {
      if (bound < most) break;
      const now = project.cost / priceOf(project, money);
      if (now > 0) votes.set(project, now);
      else votes.delete(project);
      if (now > most) [best, most] = [project, now];
    }
    if (!best) return bought;
    for (const voter of best.supporters) money[voter] = Math.max(0, money[voter] - best.cost / most);
    votes.delete(best);
    bought.push(best);
  }
}

/** The most that a supporter pays, or Infinity if they cannot afford the project. */
function priceOf({ cost, supporters }: Project, money: Float64Array): number {
  if (supporters.reduce((total, voter) => total + money[voter], 0) < cost) return Infinity;
  supporters.sort((a, b) => money[a] - money[b]);
  let unpaid = cost;
  for (let i = 0; i < supporters.length; i++) {
    const price = unpaid / (supporters.length - i);
    if (price <= money[supporters[i]]) return price;
    unpaid -= money[supporters[i]];
  }
  return Infinity;
}
