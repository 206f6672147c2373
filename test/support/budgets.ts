// Budgets by their definition, in exact fractions and by enumeration. Nothing here counts with src.
import fc from 'fast-check';
import { Random } from '../../src/random.js';
import { approves, exact, hits, subsets, weigh } from './oracle.js';
import { electionsWithRequirements } from './requirements.js';

const BUDGET_RULES = [
  'greedy',
  'greedy-no-skip',
  'equal-shares-with-av-completion',
  'equal-shares-add1',
  'equal-shares-add1u',
];

const COSTS = [
  (random) => 2 * (1 + random.below(6)),
  (random) => ['4', '3.999999999999999999', '4.000000000000000001', '2', '8', '6.000000000000000001'][random.below(6)],
  (random) => `${1 + random.below(12)}.${random.below(100)}`,
];

export function budgetElections(weights = ['none', 'small', 'nearTies']) {
  const elections = electionsWithRequirements({ m: 7, n: 10, weights, quotas: ['hare'] });
  return fc.tuple(elections, fc.noBias(fc.nat())).map(([{ candidates, ballots, committee }, seed]) => {
    const random = new Random(seed);
    const any = (items) => items[random.below(items.length)];
    const drawCost = any(COSTS);
    const rule = any([...BUDGET_RULES, undefined]);
    const money = any([
      [],
      [],
      [{ attribute: 'topic', maxCost: any([8, '9.5']) }],
      [{ attribute: 'gender', minCost: any([2, '4.000000000000000001']) }],
    ]);
    const requirements = any([
      {},
      { include: committee.include, exclude: committee.exclude },
      { constraints: [...(committee.constraints ?? []), ...money] },
      { constraints: money, exclude: committee.exclude },
    ]);
    return JSON.parse(
      JSON.stringify({
        budget: any([8, 12, 16, '15.999999999999999999', 20, 30]),
        candidates: candidates.map(({ id, attributes }) => ({ id, attributes, cost: drawCost(random) })),
        ballots,
        committee: {
          ...requirements,
          rule,
          axiom: any([undefined, 'jr', 'none']),
          increment: rule?.includes('add1') ? any([undefined, 0.5, 2]) : undefined,
        },
      }),
    );
  });
}

const sum = (values) => values.reduce((total, value) => total + value, 0n);
const idsIn = ({ candidates }) => candidates.map(({ id }) => id);
const supportersOf = ({ ballots }, id) => ballots.filter((ballot) => approves(ballot, id));

export const costOf = ({ candidates }, ids) =>
  sum(candidates.filter(({ id }) => ids.includes(id)).map(({ cost }) => exact(cost)));

export const everySet = (ids) => Array.from({ length: ids.length + 1 }, (_, size) => subsets(ids, size)).flat();

export function satisfies(request, funded, axiom) {
  const worthOf = (ballot) =>
    costOf(
      request,
      funded.filter((id) => approves(ballot, id)),
    );
  return idsIn(request).every((id) => {
    const supporters = supportersOf(request, id).filter((ballot) => axiom === 'ejr+' || !hits(ballot, funded));
    return (
      funded.includes(id) ||
      supporters.map(worthOf).every((worth) => {
        const bloc = supporters.filter((ballot) => worthOf(ballot) <= worth);
        return weigh(bloc) * exact(request.budget) < (worth + costOf(request, [id])) * weigh(request.ballots);
      })
    );
  });
}

export function allowedOutcomes(request) {
  const { rule, axiom = rule ? 'none' : 'jr', include = [], exclude = [], constraints = [] } = request.committee;
  const holders = (attribute, value) =>
    request.candidates.filter((c) => [c.attributes[attribute]].flat().includes(value)).map(({ id }) => id);
  const meets = (funded, { attribute, value, min = 0, max = Infinity, minCost = 0, maxCost = 1e6 }) =>
    (value ? [value] : request.candidates.flatMap((c) => c.attributes[attribute] ?? [])).every((one) => {
      const own = holders(attribute, one).filter((id) => funded.includes(id));
      return (
        own.length >= min &&
        own.length <= max &&
        costOf(request, own) >= exact(minCost) &&
        costOf(request, own) <= exact(maxCost)
      );
    });
  return everySet(idsIn(request)).filter(
    (funded) =>
      costOf(request, funded) <= exact(request.budget) &&
      include.every((id) => funded.includes(id)) &&
      !exclude.some((id) => funded.includes(id)) &&
      constraints.every((constraint) => meets(funded, constraint)) &&
      (axiom === 'none' || satisfies(request, funded, 'jr')),
  );
}

const gcd = (a, b) => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));
const fraction = (top, bottom = exact(1)) => [top / gcd(top, bottom), bottom / gcd(top, bottom)];
const minus = ([a, b], [c, d]) => fraction(a * d - c * b, b * d);
const times = ([a, b], [c, d]) => fraction(a * c, b * d);
const over = (x, [c, d]) => times(x, [d, c]);
const isLess = ([a, b], [c, d]) => a * d < c * b;

/** Buys in rounds until nothing in `running` is affordable. `admits` may refuse a project. Returns what is left running. */
function purchase(request, running, share, admits) {
  const money = new Map(request.ballots.map((ballot) => [ballot, share]));
  const offerFor = (id) => {
    const cost = fraction(costOf(request, [id]));
    const bloc = supportersOf(request, id).sort((a, b) => (isLess(money.get(a), money.get(b)) ? -1 : 1));
    for (let owed = cost; bloc.length > 0;) {
      const price = over(owed, fraction(weigh(bloc)));
      if (!isLess(money.get(bloc[0]), price)) return [{ id, price, votes: over(cost, price) }];
      owed = minus(owed, times(money.get(bloc[0]), fraction(weigh([bloc.shift()]))));
    }
    return [];
  };
  for (let offers; (offers = running.flatMap(offerFor)).length > 0;) {
    const { id, price } = offers.reduce((best, offer) => (isLess(best.votes, offer.votes) ? offer : best));
    running = running.filter((other) => other !== id);
    if (admits(id))
      for (const b of supportersOf(request, id))
        money.set(b, isLess(price, money.get(b)) ? minus(money.get(b), price) : [0n, 1n]);
  }
  return running;
}

function raisedShare(request, running) {
  const { rule, increment = 1 } = request.committee;
  const budget = exact(request.budget);
  let share = fraction(budget, weigh(request.ballots));
  if (!rule.includes('add1') || costOf(request, running) <= budget) return share;
  for (let trial = share, steps = 1n; ; trial = fraction(steps * exact(increment))) {
    const rest = purchase(request, running, trial, () => true);
    const left = budget - costOf(request, running) + costOf(request, rest);
    if (left < 0n) return share;
    share = trial;
    if (rule.endsWith('u') && rest.every((id) => costOf(request, [id]) > left)) return share;
    while (!isLess(share, fraction(steps * exact(increment)))) steps++;
  }
}

/** The funded projects in order, or null. */
export function countBudget(request) {
  const { rule = 'greedy' } = request.committee;
  let allowed = allowedOutcomes(request);
  if (allowed.length === 0) return { funded: null };
  const funded = [];
  const admits = (id) => {
    const holding = allowed.filter((outcome) => outcome.includes(id));
    if (holding.length > 0) allowed = holding;
    return holding.length > 0 && funded.push(id);
  };
  const byApprovals = (ids) =>
    ids.toSorted((a, b) => Math.sign(Number(weigh(supportersOf(request, b)) - weigh(supportersOf(request, a)))));
  const start = idsIn(request).filter(
    (id) => supportersOf(request, id).length > 0 && costOf(request, [id]) <= exact(request.budget),
  );
  const share = rule.startsWith('equal') ? raisedShare(request, start) : undefined;
  const running = share ? purchase(request, start, share, admits) : start;
  const isCompleted = rule !== 'equal-shares-add1' || costOf(request, start) <= exact(request.budget);
  for (const id of isCompleted ? byApprovals(running) : []) {
    if (rule === 'greedy-no-skip' && costOf(request, [...funded, id]) > exact(request.budget)) break;
    admits(id);
  }
  const others = byApprovals(idsIn(request).filter((id) => !funded.includes(id)));
  for (const id of others.toReversed())
    if (allowed.some((outcome) => !outcome.includes(id))) allowed = allowed.filter((outcome) => !outcome.includes(id));
  const closing = others.filter((id) => allowed[0].includes(id));
  return {
    funded: [...funded, ...closing],
    closing,
    share: share && Number((share[0] * 10n ** 15n) / share[1]) / 1e15,
  };
}
