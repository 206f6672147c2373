import { say, type Message } from '../../messages/message.js';
import { rounded } from '../../messages/render.js';
import type { Elected } from '../../src/committees/elect.js';
import type { MoneyTrail } from '../../src/committees/money-trail.js';
import type { Seat } from '../../src/committees/seat.js';
import type { Loss, LostTie } from '../../src/committees/why-not.js';
import { formatMoney, formatRoughMoney, type BudgetElection } from '../../src/election/budget.js';
import { formatRoughWeight, formatWeight, type Candidate } from '../../src/election/election.js';
import { MIN_SUPPORT } from '../../src/election/minimum.js';
import { shortfallSentences } from './board-answer.js';
import { listed, type Phrases } from './phrases.js';

const MOST_PAYMENTS = 4;

/** Why the project in this place is funded. */
export function fundedSentences(
  election: BudgetElection,
  phrases: Phrases,
  elected: Elected,
  seat: Seat,
  place: number,
): Message[] {
  const { candidate, reason, bloc, tiedWith } = seat;
  const { votes = 0, completion } = elected.rounds?.[place].winner ?? {};
  const figures = {
    cost: formatMoney(election.budget, election.budget.costs[candidate]),
    approvals: phrases.approvals(candidate),
  };
  const counted = completion ? 'completed' : phrases.howCounted(candidate, { votes });
  const round = { number: place + 1, counted, votes: say('votes', { votes: formatRoughWeight(election, votes) }) };
  const rivals = { rivals: phrases.ids(tiedWith.named), rivalsCount: tiedWith.count };
  return [
    completion === 'requirements'
      ? say('funded-for-requirements', figures)
      : say('funded-in-round', { ...figures, ...round }),
    ...(reason === 'included' ? [say('funded-by-organiser')] : []),
    ...(bloc
      ? [say('funded-for-bloc', { candidate: phrases.id(bloc.candidate), weight: formatWeight(election, bloc.weight) })]
      : []),
    ...(tiedWith.count > 0 ? [say('funded-tied', rivals), phrases.tieBreak] : []),
  ];
}

/** Tells a proposer what kept the project out, and where the money went. */
export function unfundedSentences(
  election: BudgetElection,
  phrases: Phrases,
  { members }: Elected,
  { candidate, blockedBy }: Loss,
  trail: MoneyTrail,
  tie: LostTie | undefined,
): Message[] {
  const { hard, excluded } = phrases.bylaws.requirements;
  const who = phrases.who(candidate);
  if (excluded.has(candidate)) return [say('unfunded-excluded', { who, wouldWin: blockedBy.length > 0 })];
  if (election.minimum?.struck.has(candidate)) {
    const wouldWin = blockedBy.some(({ pointer }) => pointer === MIN_SUPPORT);
    return [say('unfunded-below-minimum', { who, wouldWin }), ...shortfallSentences(election, candidate)];
  }
  const demands = listed(
    blockedBy,
    ({ pointer }) => hard.find((one) => one.pointer === pointer)?.demand ?? phrases.axiomDemand,
  );
  const tied =
    tie &&
    say('unfunded-tied', { who, isDirect: tie.isDirect, rival: phrases.id(members[tie.place]), number: tie.place + 1 });
  return [
    ...(tied ? [tied, phrases.tieBreak] : []),
    ...(demands.length > 0 ? [say('unfunded-blocked', { who, demands })] : []),
    ...moneySentences(election, phrases, candidate, trail),
  ];
}

function moneySentences(
  { budget, supporters }: BudgetElection,
  phrases: Phrases,
  project: Candidate,
  trail: MoneyTrail,
): Message[] {
  const { hadTurn, endedAt, purses } = trail;
  const own = { candidate: phrases.id(project), cost: formatMoney(budget, budget.costs[project]) };
  const left = formatMoney(budget, trail.left);
  const isTooLate = budget.costs[project] > trail.left;
  if (budget.costs[project] > budget.amount)
    return [say('unfunded-too-dear', { ...own, budget: formatMoney(budget, budget.amount) })];
  if (supporters.sizeOf(project) === 0) return [say('unfunded-unapproved', { candidate: own.candidate })];
  if (!hadTurn && endedAt !== undefined && endedAt !== project)
    return [say('unfunded-after-end', { candidate: own.candidate, last: phrases.id(endedAt), left })];
  const ofBudget = isTooLate
    ? [say('unfunded-too-late', { ...own, left, hadTurn: hadTurn || endedAt === project })]
    : hadTurn
      ? [say('unfunded-passed-over', { ...own, left })]
      : [];
  // One that was passed over while its supporters could pay was not short of their money.
  if (!purses || trail.wasAffordable) return ofBudget;

  const payments = purses.paid
    .slice(0, MOST_PAYMENTS)
    .map(([funded, amount]) =>
      say('payment-for', { amount: formatRoughMoney(budget, amount), candidate: phrases.id(funded) }),
    );
  const others = purses.paid.slice(MOST_PAYMENTS);
  const rest = others.reduce((total, [, amount]) => total + amount, 0);
  if (others.length > 0)
    payments.push(say('payment-for-others', { amount: formatRoughMoney(budget, rest), count: others.length }));
  const had = formatRoughMoney(budget, purses.left);
  // Rounding must not make it look enough.
  const shown = Number(rounded(had)) < Number(own.cost) ? had : had.replace(/(\.\d\d)\d+$/, '$1');
  return [
    say('unfunded-unaffordable', { ...own, left: shown }),
    ...(payments.length > 0 ? [say('unfunded-spent-on', { payments })] : []),
    ...ofBudget,
  ];
}
