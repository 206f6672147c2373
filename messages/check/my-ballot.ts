/** "What did my ballot get?": the arithmetic and the sentences that the page and the offline checker share. */
import { decimal, placesOf, scaled, sum } from '../../checker/arithmetic.js';
import type { Purchases, Stated, StatedCandidate } from '../../checker/verdict.js';
import { say, type Message } from '../message.js';
import { searchFor } from '../search.js';
import { StatedWords } from './stated.js';

/** The page's figures have nine digits, of which subtractions leave these. */
const SURE_DIGITS = 7;
const LONGEST_LIST = 300;

export interface BallotChoice extends Pick<StatedCandidate, 'id' | 'cost' | 'standing' | 'won'> {
  label: string;
}

/** A finished count, as far as it concerns one ballot. Amounts are plain decimals. */
export interface CountForBallot {
  /** All that a ballot could name, as listed. */
  choices: BallotChoice[];
  forBudget: boolean;
  rule?: string;
  maxApprovals?: number;
  maxBallotCost?: string;
  mayBeWeighted: boolean;
  /** Only for a budget under Equal Shares. */
  purchases?: Purchases;
}

export interface BallotAccount {
  isVoid: boolean;
  summary: Message[];
  /** The purchases in their order, then the other winners, and then the rest. */
  lines: { choice: BallotChoice; said: Message }[];
  notes: Message[];
}

/** The money of one unit of weight. */
export interface BallotSpending {
  share: number;
  /** For each choice that was bought, in the order of the purchases. */
  paid: Map<string, number>;
  left: number;
}

/** A comment that the moderators of a Polis conversation rejected has no text to tick. */
const isRejectedComment = ({ standing, attributes }: StatedCandidate): boolean => standing === 'withdrawn' && attributes.some(({ attribute }) => attribute === 'polis-rejected');

/** A record merges equal ballots, so it does not tell whether any had a weight. */
export function countInRecord(stated: Stated, purchases?: Purchases): CountForBallot {
  const { rule, maxApprovals, maxBallotCost } = stated;
  const { labelOf, isBudget } = new StatedWords(stated);
  const choices = stated.candidates.filter((one) => !isRejectedComment(one)).map(({ id, cost, standing, won }) => ({ id, label: labelOf(id), cost, standing, won }));
  return { choices, forBudget: isBudget, rule, maxApprovals, maxBallotCost, mayBeWeighted: true, purchases };
}

export function spendingOf({ share, prices }: Purchases, ticked: ReadonlySet<string>): BallotSpending {
  const paid = new Map<string, number>();
  let left = Number(share);
  for (const [project, price] of prices) {
    if (!ticked.has(project)) continue;
    const payment = Math.min(left, Number(price));
    paid.set(project, payment);
    left -= payment;
  }
  return { share: Number(share), paid, left };
}

export function accountOf(count: CountForBallot, ticked: ReadonlySet<string>): BallotAccount {
  const choices = count.choices.filter(({ id }) => ticked.has(id));
  const whyVoid = voidReasons(count, choices);
  const isVoid = whyVoid.length > 0;
  // A ballot with no choice in the running may have been left out of the total, and then it had no share.
  const tookPart = !isVoid && choices.some(({ standing }) => standing === 'standing');
  const purse = tookPart && count.purchases ? roundedSpending(spendingOf(count.purchases, ticked)) : undefined;
  const places = new Map([...(purse?.payments.keys() ?? [])].map((id, place) => [id, place]));
  const placeOf = ({ id, won }: BallotChoice): number => places.get(id) ?? places.size + (won ? 0 : 1);
  const lines = choices.toSorted((a, b) => placeOf(a) - placeOf(b)).map((choice) => ({ choice, said: fateOf(choice, count.forBudget, purse?.payments) }));
  const summary = isVoid ? whyVoid : tallyOf(choices, count.forBudget);
  if (!purse) return { isVoid, summary, lines, notes: [] };
  const notes = [say('my-ballot-how-paid')];
  if (count.rule?.startsWith('equal-shares-add1')) notes.push(say('my-ballot-raised'));
  notes.push(say('my-ballot-rounded'));
  if (count.mayBeWeighted) notes.push(say('my-ballot-weight'));
  return { isVoid, summary: [...summary, say('my-ballot-purse', purse.totals)], lines, notes };
}

function voidReasons({ maxApprovals = Infinity, maxBallotCost }: CountForBallot, choices: BallotChoice[]): Message[] {
  const count = choices.length;
  const reasons = count > maxApprovals ? [say('my-ballot-void-by-count', { count, most: maxApprovals })] : [];
  if (maxBallotCost === undefined) return reasons;
  const cost = costOf(choices.filter(({ standing }) => standing !== 'sitting'));
  const places = placesOf([cost, maxBallotCost]);
  if (scaled(cost, places) > scaled(maxBallotCost, places)) reasons.push(say('my-ballot-void-by-cost', { cost, most: maxBallotCost }));
  return reasons;
}

function costOf(choices: BallotChoice[]): string {
  const costs = choices.map(({ cost = '0' }) => cost);
  const places = placesOf(costs);
  return decimal(sum(costs.map((cost) => scaled(cost, places))), places);
}

function tallyOf(choices: BallotChoice[], forBudget: boolean): Message[] {
  const winners = choices.filter(({ won }) => won);
  if (choices.length === 0) return [];
  if (choices.length === 1) return [say('my-ballot-only-choice', { hasWon: winners.length > 0 })];
  const tally = { won: winners.length, count: choices.length };
  const said = winners.length === choices.length ? say('my-ballot-all-won') : say(forBudget ? 'my-ballot-funded' : 'my-ballot-elected', tally);
  if (!forBudget) return [said];
  const together = winners.length > 1 ? [say('my-ballot-funded-cost', { cost: costOf(winners) })] : [];
  return [said, ...together];
}

function fateOf({ id, cost = '0', standing, won }: BallotChoice, forBudget: boolean, payments?: ReadonlyMap<string, string>): Message {
  if (!won) return say(`my-ballot-choice-${standing === 'standing' ? 'lost' : standing}`);
  if (!forBudget) return say('my-ballot-choice-elected');
  if (!payments) return say('my-ballot-choice-funded', { cost });
  const paid = payments.get(id);
  return paid === undefined ? say('my-ballot-choice-from-remainder', { cost }) : say('my-ballot-choice-paid', { cost, paid });
}

interface RoundedSpending {
  payments: Map<string, string>;
  totals: Record<'share' | 'paid' | 'left', string>;
}

/** To two decimals, or to more for a small share and fewer for a vast one. Undefined for a share past any float. */
function roundedSpending({ share, paid, left }: BallotSpending): RoundedSpending | undefined {
  const sure = SURE_DIGITS - 1 - Math.floor(Math.log10(share));
  if (!(Math.abs(sure) < 300)) return undefined;
  const places = Math.min(sure, Math.max(2, sure - 4));
  // Noise goes first, so that it does not decide which way half a cent is rounded.
  const rounded = (amount: number): string => {
    const units = BigInt(Math.round(Number((amount * 10 ** places).toFixed(sure + 1 - places))));
    return places >= 0 ? decimal(units, places) : String(units * 10n ** BigInt(-places));
  };
  return {
    payments: new Map([...paid].map(([id, amount]) => [id, rounded(amount)])),
    totals: { share: rounded(share), paid: rounded(share - left), left: rounded(left) },
  };
}

/** The choices that a search finds, and what to say of the rest. */
export function choicesMatching(choices: readonly BallotChoice[], search: string): { listed: BallotChoice[]; rest: Message[] } {
  const isFound = searchFor(search);
  const matches = choices.filter(({ id, label }) => isFound(`${label} ${id}`));
  if (matches.length === 0) return { listed: [], rest: [say('my-ballot-no-match')] };
  const count = matches.length - LONGEST_LIST;
  return { listed: matches.slice(0, LONGEST_LIST), rest: count > 0 ? [say('my-ballot-unlisted', { count })] : [] };
}

/** A short list needs no search. */
export const needsSearch = ({ choices }: CountForBallot): boolean => choices.length > 12;
