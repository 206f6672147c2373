import type { JustifyAnswer } from '../openapi/justify.js';
import type { ElectionInput } from '../src/election/input.js';
import { city, CITY_CONSTRAINTS } from './elections.js';
import { compare, type Figure, type Section } from './measure.js';
import { realBudgets } from './named-elections.js';
import { answerTo, bytesOf } from './requests.js';

const SEAT_RULES = { seqpav: 5, seqphragmen: 5, 'equal-shares': 5, phragmms: 5, pav: 15 };
const BUDGET_RULES = [{ rule: 'greedy' }, { rule: 'equal-shares-add1u' }, { rule: 'greedy', axiom: 'jr' }];
const LARGE = 20_000;

/** Whole requests that give every loser a reason, against the same without. */
export const explanations: Section = async ({ data }) => {
  const seats = (rule: string, m?: number): object => ({
    ...city(undefined, m),
    k: 20,
    committee: { rule, constraints: CITY_CONSTRAINTS },
  });
  const figures = [
    await priceOf('seqpav, the city', seats('seqpav'), 5),
    await priceOf('pav, the city', seats('pav'), 15),
  ];
  for await (const [name, input] of realBudgets(data)) {
    if (input.ballots.length < LARGE) continue;
    for (const committee of BUDGET_RULES)
      figures.push(await priceOf(`${Object.values(committee).join(' within ')}, ${name}`, { ...input, committee }, 5));
    for (const [rule, atMost] of Object.entries(SEAT_RULES))
      figures.push(await priceOf(`${rule}, 20 seats of ${name}`, asSeats(input, rule), atMost));
  }
  const [few, many] = [160, 1600].map((m) => explaining(seats('seqpav', m)));
  return [...figures, await compare('explaining 1,600 candidates ÷ 160', many, few, 12)];
};

/** Real projects have no gender or region, so they are dealt some in turn. */
function asSeats({ candidates = [], ballots }: ElectionInput, rule: string): object {
  const dealt = candidates.map((one, c) => ({
    id: typeof one === 'object' ? one.id : one,
    attributes: { gender: c % 3 === 0 ? 'female' : 'male', region: `region ${c % 4}` },
  }));
  return { candidates: dealt, ballots, k: 20, committee: { rule, constraints: CITY_CONSTRAINTS } };
}

function priceOf(name: string, request: object, atMost: number): Promise<Figure> {
  const plain = bytesOf(request);
  return compare(`explained ÷ plain, ${name}`, explaining(request), () => answerTo('justify', plain), atMost);
}

function explaining(request: object): () => Promise<void> {
  const body = bytesOf({ ...request, explain: true, timeLimitMs: 60_000 });
  return async () => {
    const { candidates, committee } = JSON.parse(await answerTo('justify', body)) as JustifyAnswer;
    const unexplained = candidates.filter(({ id, whyNot }) => !whyNot && !committee.members?.includes(id));
    if (unexplained.length > 0) throw new Error(`${unexplained.length} losers were not explained`);
  };
}
