import { ascending } from '../arithmetic.js';
import type { Deadline } from '../deadline.js';
import { isBudget, type BudgetElection } from '../election/budget.js';
import type { Candidate, Election } from '../election/election.js';
import type { Claim } from '../proofs/claim.js';
import { regionsWithin } from '../requirements/balance.js';
import type { Bylaws } from '../requirements/bylaws.js';
import { Headcount } from '../requirements/headcount.js';
import { hasRoomFor, holding, limitsOf, type SeatLimit } from '../requirements/requirements.js';
import { inClosingOrder } from './closing.js';
import type { Elected } from './elect.js';
import { fits } from './within-budget.js';

/**
 * What a record's checker will want refuted, in the order of spec/records.md. `elected` is null where nothing is allowed.
 * The rounds are claimed for only if they are to be proved. Claims that counting settles are left out.
 */
export function claimsOf(
  election: Election,
  bylaws: Bylaws,
  elected: Elected | null,
  provesRounds: boolean,
  deadline: Deadline,
): Iterable<Claim> {
  return isBudget(election)
    ? ofBudget(election, bylaws, elected)
    : ofSeats(election, bylaws, elected, provesRounds, deadline);
}

/** For each who was passed over, in that order: they, and those who had been seated by then. */
function* refusedSets({ members, passedOverAt }: Elected): Generator<Candidate[]> {
  for (const [candidate, seated] of passedOverAt ?? []) yield [...members.slice(0, seated), candidate];
}

function* ofSeats(
  election: Election,
  bylaws: Bylaws,
  elected: Elected | null,
  provesRounds: boolean,
  deadline: Deadline,
): Generator<Claim> {
  const { k } = election;
  const { requirements, goal } = bylaws;
  const hard = limitsOf(requirements.hard);
  const balancesWithin = (imbalance: number): SeatLimit[][] =>
    regionsWithin(election, { ...requirements, hard: [] }, imbalance);
  // One at a time, since each repeats all the limits, and a balance may have thousands of regions.
  function* inEach(
    balances: readonly SeatLimit[][],
    held: readonly Candidate[] = [],
    toBeat?: Pick<Claim, 'objective' | 'winners'>,
  ): Generator<Claim> {
    if (!hasRoomFor(hard, held, k)) return;
    for (const balance of balances) {
      deadline.check();
      if (!hasRoomFor(balance, held, k)) continue;
      const limits = [...hard, ...balance, ...(held.length > 0 ? [holding(held)] : [])];
      yield { election, size: k, axiom: requirements.axiom, limits, ...toBeat };
    }
  }
  if (!elected) {
    yield* inEach([[]]);
    return;
  }
  // This method promises neither the least imbalance nor the best value.
  if (bylaws.kind === 'extend') return;

  const { members } = elected;
  const { imbalance } = new Headcount(election, requirements, members);
  if (imbalance > 0) yield* inEach(balancesWithin(imbalance - 1));
  const allowed = balancesWithin(imbalance);
  if (goal) yield* inEach(allowed, [], { objective: goal.objective, winners: members.toSorted(ascending) });
  if (provesRounds) for (const refused of refusedSets(elected)) yield* inEach(allowed, refused);
}

/** The engine adds the budget as each claim's last limit. */
function* ofBudget(election: BudgetElection, { requirements }: Bylaws, elected: Elected | null): Generator<Claim> {
  const { axiom, included } = requirements;
  const hard = limitsOf(requirements.hard);
  const claim = (...more: SeatLimit[]): Claim => ({ election, axiom, limits: [...hard, ...more] });
  const canFit = (projects: readonly Candidate[]): boolean => fits(election, hard, new Set([...projects, ...included]));
  if (!elected) return yield* canFit([]) ? [claim()] : [];
  for (const refused of refusedSets(elected)) if (canFit(refused)) yield claim(holding(refused));

  const { members, rounds = [] } = elected;
  const funded = members.filter((_, round) => rounds[round].winner.completion !== 'requirements');
  const setAside: Candidate[] = [];
  for (const project of funded.length < members.length ? inClosingOrder(election, funded) : []) {
    if (members.includes(project)) yield claim(holding(funded), { candidates: [...setAside, project], max: 0 });
    else setAside.push(project);
  }
}
