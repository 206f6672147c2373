import { say } from '../messages/message.js';
import { GenerateRequest } from '../openapi/cultures.js';
import { ElectionFile } from '../openapi/import.js';
import { drawElection, type Culture } from '../src/research/cultures.js';
import { malformed, unprocessable } from '../src/input-error.js';
import { pastLimit, type Limits } from '../src/limits.js';
import { Random } from '../src/random.js';
import { answerTooLarge, listedBytes } from './answer-size.js';
import type { Operation } from './operation.js';

const MOST_PAIRS = 20_000_000;
/** About the bytes of heap that each takes while it is drawn. */
const HEAP = { ballot: 200, approval: 24 };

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
      throw malformed('invalid-request', `/${wanted}`, say('generate-needs-parameter', { model, parameter: wanted }));
    if (request[other] !== undefined)
      throw unprocessable('unused-option', `/${other}`, say('generate-other-parameter', { model, parameter: wanted }));
    refuseBadSize({ n, m, k }, limits);
    refuseLargeDraw({ model, n, m, parameter }, attributes ?? {}, limits);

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

/** By the size to expect. The answer itself is measured before it is written. */
function refuseLargeDraw(culture: Culture, attributes: Record<string, string[]>, limits: Limits): void {
  const { n, m } = culture;
  const approvals = n * m * chanceOfApproval(culture);
  const meanBytes = (texts: string[]): number =>
    texts.reduce((total, text) => total + listedBytes(text), 0) / texts.length;
  const ofCandidate = Object.entries(attributes).reduce(
    (total, [name, values]) => total + listedBytes(name) + meanBytes(values),
    0,
  );
  if (m * ofCandidate > limits.answerBytes)
    throw answerTooLarge(limits, say('limit-cure-fewer-attributes'), '/attributes');
  const cure = say('limit-cure-smaller-election');
  if (2 * n + approvals * listedBytes(`c${m >> 1}`) > limits.answerBytes) throw answerTooLarge(limits, cure, '/n');
  if (HEAP.ballot * n + HEAP.approval * approvals > limits.parsedBytes)
    throw pastLimit(limits, 'parsedBytes', { pointer: '/n' }, cure);
}

/** For a radius, the chance that two random points of the unit line or square lie within it. */
function chanceOfApproval({ model, parameter }: Culture): number {
  const r = Math.min(1, parameter);
  if (model === 'ic') return r;
  return model === '1d' ? 2 * r - r ** 2 : Math.PI * r ** 2 - (8 / 3) * r ** 3 + r ** 4 / 2;
}

export function refuseBadSize({ n, m, k }: { n: number; m: number; k: number }, limits: Limits): void {
  if (k > m) throw unprocessable('too-many-seats', '/k', say('generate-too-many-seats', { k, m }));
  if (m > limits.candidates)
    throw unprocessable('too-large', '/m', say('generate-too-many-candidates', { most: limits.candidates }));
  refuseLargeElection(n, m, limits, '/n');
}

/** For an election that Justify writes itself, which may hold every pair of a voter and a candidate. */
export function refuseLargeElection(voters: number, candidates: number, limits: Limits, pointer: string): void {
  if (voters > limits.ballots)
    throw unprocessable('too-large', pointer, say('generate-too-many-voters', { most: limits.ballots }));
  if (voters * candidates <= MOST_PAIRS) return;
  throw unprocessable('too-large', pointer, say('generate-too-many-pairs', { most: MOST_PAIRS }));
}
