import { GenerateRequest } from '../openapi/cultures.js';
import { ElectionFile } from '../openapi/import.js';
import { drawElection } from '../src/research/cultures.js';
import { malformed, senseless } from '../src/input-error.js';
import type { Limits } from '../src/limits.js';
import { Random } from '../src/random.js';
import type { Operation } from './operation.js';

const MOST_PAIRS = 20_000_000;

export const generateOperation: Operation<typeof GenerateRequest, typeof ElectionFile> = {
  request: GenerateRequest,
  answer: ElectionFile,
  isLong: true,
  solvesNothing: true,
  run(request, { limits }) {
    const { model, n, m, k = Math.min(10, m), seed = 1, attributes, scores } = request;
    const [wanted, other] = model === 'ic' ? (['p', 'radius'] as const) : (['radius', 'p'] as const);
    const parameter = request[wanted];
    if (parameter === undefined)
      throw malformed('invalid-request', `/${wanted}`, `The model "${model}" needs "${wanted}".`);
    if (request[other] !== undefined)
      throw senseless('unused-option', `/${other}`, `The model "${model}" takes only "${wanted}".`);
    refuseBadSize({ n, m, k }, limits);

    // The ballots are drawn first, so that attributes do not change them.
    const random = new Random(seed);
    const { candidates: ids, ballots } = drawElection({ model, n, m, parameter }, random);
    const drawAttributes = (pools: Record<string, string[]>): Record<string, string> =>
      Object.fromEntries(Object.entries(pools).map(([name, values]) => [name, values[random.below(values.length)]]));
    const candidates = ids.map((id) =>
      attributes || scores
        ? { id, attributes: attributes && drawAttributes(attributes), score: scores ? random.below(101) : undefined }
        : id,
    );
    return { k, candidates, ballots };
  },
};

export function refuseBadSize({ n, m, k }: { n: number; m: number; k: number }, limits: Limits): void {
  if (k > m) throw senseless('too-many-seats', '/k', `k is ${k}, but m is only ${m}. Lower k.`);
  if (m > limits.candidates)
    throw senseless('too-large', '/m', `The limit is ${limits.candidates} candidates (MAX_CANDIDATES). Lower m.`);
  refuseLargeElection(n, m, limits, '/n');
}

/** For an election that Justify writes itself, which may hold every pair of a voter and a candidate. */
export function refuseLargeElection(voters: number, candidates: number, limits: Limits, pointer: string): void {
  if (voters > limits.ballots)
    throw senseless('too-large', pointer, `The limit is ${limits.ballots} voters (MAX_BALLOTS). Ask for fewer.`);
  if (voters * candidates <= MOST_PAIRS) return;
  throw senseless('too-large', pointer, 'Voters times candidates may be at most 20,000,000. Ask for fewer of either.');
}
