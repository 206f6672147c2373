import { range } from '../src/arithmetic.js';
import type { CandidateDetails, ElectionInput } from '../src/election/input.js';
import { Random } from '../src/random.js';

export interface Sample extends Omit<ElectionInput, 'k'> {
  candidates: CandidateDetails[];
  ballots: string[][];
}

const REGIONS = ['north', 'east', 'south', 'west'];

/**
 * A made-up city vote. By default it has the size of Łódź 2022: 160 projects, and one to five approvals a voter.
 * A few projects are popular everywhere, and voters prefer those of their own district.
 */
export function city(n = 90_494, m = 160): Sample {
  const random = new Random(n);
  const candidates = range(m).map((c) => ({
    id: `P${String(c + 1).padStart(3, '0')}`,
    attributes: { gender: random.next() < 0.35 ? 'female' : 'male', region: REGIONS[random.below(4)] },
  }));
  const popular = (count: number): number =>
    Math.floor((count + 6) ** random.next() * 6 ** (1 - random.next())) % count;
  const ballots = range(n).map(() => {
    const district = random.below(8);
    const draw = (): number => (random.next() < 0.5 ? popular(m) : 8 * popular(m >> 3) + district);
    return [...new Set(range(random.next() < 0.5 ? 5 : 1 + random.below(4)).map(draw))].map((c) => candidates[c].id);
  });
  return { candidates, ballots };
}

/** The city as a budget. Costs run from 10,000 to 1,000,000, and the money pays for about a tenth of the total. */
export function cityBudget(n?: number): Sample {
  const { candidates, ballots } = city(n);
  const random = new Random(1);
  const projects = candidates.map((one) => ({ ...one, cost: 1000 * Math.round(10 * 100 ** random.next()) }));
  return { candidates: projects, ballots, budget: 3_500_000 };
}

/** Limits that bind on the city's 20 seats. */
export const CITY_CONSTRAINTS = [
  { attribute: 'gender', value: 'female', min: 10 },
  { attribute: 'region', max: 5 },
];

/** A made-up election of validators. A stake has 18 decimals and one to six digits before them, and backs up to 16. */
export function stakes(n = 20_000, m = 900): Omit<ElectionInput, 'k'> {
  const random = new Random(n);
  const candidates = range(m).map((c) => `V${c + 1}`);
  const digits = (): string => String(random.below(1e9)).padStart(9, '0');
  const draw = (): string => candidates[Math.floor(m * random.next() ** 2)];
  const ballots = range(n).map(() => ({
    approves: [...new Set(range(random.next() < 0.5 ? 16 : 1 + random.below(15)).map(draw))],
    weight: `${Math.floor(1e6 ** random.next())}.${digits()}${digits()}`,
  }));
  return { candidates, ballots };
}

export function pabulibOf({ candidates, ballots }: Sample): Buffer {
  const projects = candidates.map(({ id }) => `${id};1000;Project ${id}`);
  const votes = ballots.map((ballot, v) => `${1e9 + v};${18 + (v % 60)};${'FM'[v % 2]};internet;${ballot.join()}`);
  const head = ['META', 'key;value', 'vote_type;approval', 'PROJECTS', 'project_id;cost;name', ...projects];
  return Buffer.from([...head, 'VOTES', 'voter_id;age;sex;voting_method;vote', ...votes, ''].join('\n'));
}
