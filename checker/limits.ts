/** Requirements as limits, and a balance as regions. */
import { compareRatios, least, most, ratioOf, scaled, scaledUp } from './arithmetic.js';
import { costOf, senseless, type Poll } from './election.js';
import { COMMITTEE } from './rule.js';
import { needRoomFor } from './stop.js';
import type { Falsehoods, LimitBound } from './verdict.js';

export interface SetLimit {
  candidates: Set<number>;
  min?: number;
  max?: number;
  minCost?: bigint;
  maxCost?: bigint;
}

export interface HardLimit extends SetLimit {
  requirement: Falsehoods['limit-broken']['requirement'];
  pointer: string;
}

interface ValueHolders {
  candidates: Set<number>;
  sitting: number;
}

export interface Demands {
  hard: HardLimit[];
  included: number[];
  /** None without a balance. */
  classes: ValueHolders[];
}

/** For each attribute, the values that occur, in their order. */
function holdersOf(poll: Poll): Map<string, Map<string, ValueHolders>> {
  const attributes = new Map<string, Map<string, ValueHolders>>();
  const standing = poll.standing.filter((_, c) => c !== poll.benchmark);
  const sitting = [...poll.listed.values()].filter((candidate) => candidate.sitting && !candidate.withdrawn);
  for (const candidate of [...standing, ...sitting])
    for (const [attribute, values] of candidate.attributes ?? [])
      for (const value of new Set(values)) {
        const byValue = attributes.get(attribute) ?? new Map<string, ValueHolders>();
        const holders = byValue.get(value) ?? { candidates: new Set(), sitting: 0 };
        attributes.set(attribute, byValue.set(value, holders));
        if (candidate.sitting) holders.sitting++;
        else holders.candidates.add(poll.numberOf.get(candidate.id)!);
      }
  return attributes;
}

export function demandsOf(poll: Poll): Demands {
  const { include = [], exclude = [], constraints = [], balance } = poll.request.committee ?? {};
  const attributes = holdersOf(poll);
  const select = (attribute: string, values: string[] | undefined, pointer: string): ValueHolders[] => {
    const byValue = attributes.get(attribute) ?? senseless(`${pointer}/attribute`, 'does-not-occur');
    const chosen = [...new Set(values ?? byValue.keys())];
    return chosen.map((value) => byValue.get(value) ?? senseless(pointer, 'does-not-occur'));
  };
  const hard: HardLimit[] = [];
  const excluded = new Set(exclude);
  const included = include.map((id, i) => {
    const pointer = `${COMMITTEE}/include/${i}`;
    const c = poll.numberOf.get(id) ?? senseless(pointer, 'not-standing');
    if (excluded.has(id) || c === poll.benchmark) senseless(pointer, 'included-and-barred');
    hard.push({ requirement: 'include', pointer, candidates: new Set([c]), min: 1 });
    return c;
  });
  exclude.forEach((id, i) => {
    if (poll.listed.get(id)?.withdrawn) return;
    const pointer = `${COMMITTEE}/exclude/${i}`;
    const c = poll.numberOf.get(id) ?? senseless(pointer, 'not-standing');
    hard.push({ requirement: 'exclude', pointer, candidates: new Set([c]), max: 0 });
  });
  constraints.forEach(({ attribute, value, min, max, minCost, maxCost }, i) => {
    poll.watch.tick();
    const pointer = `${COMMITTEE}/constraints/${i}`;
    const costsCross = minCost && maxCost && compareRatios(ratioOf(minCost), ratioOf(maxCost)) > 0;
    if ((min ?? max ?? minCost ?? maxCost) === undefined || (min ?? 0) > (max ?? Infinity) || costsCross)
      senseless(pointer, 'bad-bounds');
    const costs = {
      minCost: minCost === undefined ? undefined : scaledUp(minCost, poll.costPlaces),
      maxCost: maxCost === undefined ? undefined : scaled(maxCost, poll.costPlaces),
    };
    for (const { candidates, sitting } of select(attribute, value === undefined ? undefined : [value], pointer)) {
      const less = (bound?: number): number | undefined =>
        bound === undefined ? undefined : Math.max(0, bound - sitting);
      hard.push({ requirement: 'constraints', pointer, candidates, min: less(min), max: less(max), ...costs });
    }
    needRoomFor(30 * hard.length);
  });
  if (poll.struck.size > 0)
    hard.push({ requirement: 'minSupport', pointer: `${COMMITTEE}/minSupport`, candidates: poll.struck, max: 0 });
  const classes = balance ? select(balance.attribute, balance.values, `${COMMITTEE}/balance`) : [];
  return { hard, included: [...new Set(included)], classes };
}

export const within = ({ candidates }: SetLimit, set: number[]): number[] => set.filter((c) => candidates.has(c));
export const holding = (set: number[]): SetLimit => ({ candidates: new Set(set), min: set.length });

/** Upper bounds come first, so a set that breaks a lower one passes no upper one. */
export function brokenBound(poll: Poll, limit: SetLimit, set: number[]): LimitBound | undefined {
  poll.watch.tick();
  const inside = within(limit, set);
  if (inside.length > (limit.max ?? Infinity)) return 'max';
  if (limit.maxCost !== undefined && costOf(poll, inside) > limit.maxCost) return 'maxCost';
  if (inside.length < (limit.min ?? 0)) return 'min';
  if (limit.minCost !== undefined && costOf(poll, inside) < limit.minCost) return 'minCost';
  return undefined;
}

export function hasRoom(poll: Poll, region: SetLimit[], set: number[]): boolean {
  return region.every((limit) => {
    poll.watch.tick();
    const x = within(limit, set).length;
    return x <= (limit.max ?? Infinity) && x + poll.k - set.length >= (limit.min ?? 0);
  });
}

export function imbalanceOf({ classes }: Demands, members: number[]): number {
  const seats = classes.map((holders) => holders.sitting + within(holders, members).length);
  return classes.length === 0 ? 0 : most(seats) - least(seats);
}

function between({ candidates, sitting }: ValueHolders, min: number, max: number): SetLimit {
  return { candidates, min: Math.max(0, min - sitting), max: max - sitting };
}

/** Every committee that meets the hard limits, with an imbalance of at most d, lies in one of these. */
export function* regionsOf(poll: Poll, { hard, classes }: Demands, d: number): Generator<SetLimit[], void, void> {
  if (classes.length === 0) return yield hard;
  const { k } = poll;
  const memberships = poll.standing.map(() => 0);
  for (const { candidates } of classes) for (const c of candidates) memberships[c]++;
  const allSitting = classes.reduce((total, { sitting }) => total + sitting, 0);
  const fewestSeats = allSitting + k * least(memberships);
  const mostSeats = allSitting + k * most(memberships);
  const mostSitting = most(classes.map(({ sitting }) => sitting));
  const last = least(classes.map(({ candidates, sitting }) => sitting + Math.min(k, candidates.size)));
  for (let s = 0; s <= last; s++) {
    if (s * classes.length > mostSeats || (s + d) * classes.length < fewestSeats || mostSitting > s + d) continue;
    yield [...hard, ...classes.map((holders) => between(holders, s, s + d))];
  }
}
