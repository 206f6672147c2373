import { say, type Message } from '../messages/message.js';
import { parseDecimal } from '../src/election/decimal.js';
import { sum } from '../src/arithmetic.js';
import { takesIncrement } from '../src/rules/budget-rules.js';
import { amountIn, faultInAmount } from './amounts.js';
import {
  cellOf,
  hasMinimum,
  idsMarked,
  standingIn,
  valuesOf,
  type Candidacy,
  type Choices,
  type Draft,
} from './draft.js';
import type { DraftLimit } from './settings.js';

const MOST_COSTS_TOLD = 3;

/** A choice that cannot be counted as it is, often since a new upload changed the candidates. */
export interface Misfit {
  said: Message;
  /** What takes the choice back, if that is a cure. */
  removal?: Choices;
}

const isWhole = (text: string, least: number): boolean => Number.isInteger(Number(text)) && Number(text) >= least;

export function misfitsOf(draft: Draft): Misfit[] {
  const { k, limits, balance, edits, rows, maxApprovals, seconds } = draft;
  const misfits: Misfit[] = [];
  const { fault, json } = draft.faultyBylaws ?? {};
  if (fault) misfits.push({ said: say('page-misfit-bylaws', { fault }), removal: { removedBylaws: json } });
  const standing = standingIn(draft).length;
  if (k !== '' && !isWhole(k, 1)) misfits.push({ said: say('page-misfit-seats') });
  if (draft.vacancy && standing === 0) misfits.push({ said: say('report-vacancy-unfilled') });
  else if (Number(k) > standing && !hasMinimum(draft))
    misfits.push({ said: say('page-misfit-few-candidates', { seats: Number(k), standing }) });
  misfits.push(...moneyMisfits(draft), ...minimumMisfits(draft), ...termMisfits(draft));
  limits.forEach((limit, i) => {
    const lack = lackOf(draft, limit.attribute, limit.value === undefined ? [] : [limit.value]);
    const removal = { limits: limits.toSpliced(i, 1) };
    if (lack) misfits.push({ said: say('page-misfit-limit', { place: i + 1, lack }), removal });
    else if (limit.min && limit.max && Number(limit.min) > Number(limit.max))
      misfits.push({ said: say('page-misfit-reversed', { place: i + 1, min: limit.min, max: limit.max }) });
    else if (draft.forBudget) misfits.push(...costLimitMisfits(limit, i + 1, draft.currency));
  });
  const lack = balance && lackOf(draft, balance.attribute, balance.values?.map(String) ?? []);
  if (lack) misfits.push({ said: say('page-misfit-balance', { lack }), removal: { balance: undefined } });

  const ids = new Set(rows.map(({ id }) => id));
  const gone = [...edits].flatMap(([id, cells]) => {
    const standing = (cells.get('standing')?.text ?? 'free') as Candidacy;
    return ids.has(id) || standing === 'free' ? [] : [{ id, standing }];
  });
  for (const { id, standing } of gone)
    misfits.push({
      said: say('page-misfit-gone', { id, mark: say('page-candidacy', { candidacy: standing }) }),
      removal: { edits: new Map([...edits].filter(([other]) => other !== id)) },
    });
  if (maxApprovals !== '' && !isWhole(maxApprovals, 1)) misfits.push({ said: say('page-misfit-approvals') });
  if (!isWhole(seconds, 1)) misfits.push({ said: say('page-misfit-time') });
  return misfits;
}

/** What keeps the money from being counted, but for a budget that has not been typed yet. */
export function moneyMisfits(draft: Draft): Misfit[] {
  const { forBudget, currency, rule } = draft;
  const inUse = { budget: forBudget, increment: takesIncrement(rule), maxBallotCost: true };
  const ofSettings = (['budget', 'increment', 'maxBallotCost'] as const).flatMap((field) => {
    const fault = inUse[field] && faultInAmount(draft[field], currency);
    return fault ? [say('page-misfit-amount', { field, fault })] : [];
  });
  const sitting = forBudget ? idsMarked(draft.rows, 'sitting') : [];
  return [
    ...ofSettings,
    ...(needsCosts(draft) ? costFaults(draft) : []),
    ...(sitting.length > 0 ? [say('page-misfit-sitting', { ids: sitting })] : []),
  ].map((said) => ({ said }));
}

export const needsCosts = ({ forBudget, maxBallotCost }: Draft): boolean => forBudget || maxBallotCost.trim() !== '';

function costFaults(draft: Draft): Message[] {
  const costs = standingIn(draft).map((row) => ({ id: row.id, text: cellOf(row, 'cost').trim() }));
  const missing = costs.filter(({ id, text }) => text === '' && id !== draft.aboveCandidate).map(({ id }) => id);
  const unusable = costs.flatMap(({ id, text }) => {
    const fault = faultInAmount(text, draft.currency);
    return fault ? [say('page-misfit-cost', { id, fault })] : [];
  });
  return [
    ...unusable.slice(0, MOST_COSTS_TOLD),
    ...(missing.length > 0 ? [say('page-misfit-no-cost', { ids: missing, count: missing.length })] : []),
  ];
}

function costLimitMisfits({ minCost = '', maxCost = '' }: DraftLimit, place: number, currency: string): Misfit[] {
  const fault = faultInAmount(minCost, currency, true) ?? faultInAmount(maxCost, currency, true);
  if (fault) return [{ said: say('page-misfit-cost-limit', { place, fault }) }];
  const [min, max] = [minCost, maxCost].map((text) => amountIn(text));
  return min && max && Number(min) > Number(max)
    ? [{ said: say('page-misfit-reversed-cost', { place, min, max }) }]
    : [];
}

const isDecimal = (text: string): boolean => /^\d+(\.\d+)?$/.test(text);

function isPercentage(text: string): boolean {
  if (!isDecimal(text)) return false;
  const { units, places } = parseDecimal(text);
  return units <= 100n * 10n ** BigInt(places);
}

export function minimumMisfits({ atLeast, abovePercent, aboveCandidate, rows }: Draft): Misfit[] {
  const misfits: Misfit[] = [];
  if (atLeast !== '' && !isDecimal(atLeast)) misfits.push({ said: say('page-misfit-at-least') });
  if (abovePercent !== '' && !isPercentage(abovePercent)) misfits.push({ said: say('page-misfit-percentage') });
  const standing = rows.find(({ id }) => id === aboveCandidate)?.standing;
  if (aboveCandidate !== '' && standing !== 'free' && standing !== 'exclude')
    misfits.push({ said: say('page-misfit-benchmark', { id: aboveCandidate }), removal: { aboveCandidate: '' } });
  return misfits;
}

function termMisfits({ terms, k, vacancy }: Draft): Misfit[] {
  if (vacancy || terms.length === 0) return [];
  const names = terms.map(({ name }) => name.trim());
  if (names.includes('') || terms.some(({ seats }) => seats === '' || !isWhole(seats, 0)))
    return [{ said: say('page-misfit-term') }];
  const name = names.find((one, i) => names.indexOf(one) < i);
  if (name !== undefined) return [{ said: say('terms-repeated', { name }) }];
  const seats = Number(sum(terms.map((term) => BigInt(Number(term.seats)))));
  return k === '' || seats === Number(k) ? [] : [{ said: say('terms-not-k', { seats, k: Number(k) }) }];
}

function lackOf(draft: Draft, attribute: string, wanted: readonly string[]): Message | undefined {
  const values = valuesOf(draft, attribute);
  if (values.length === 0) return say('page-misfit-no-attribute', { attribute });
  const lost = wanted.find((value) => !values.includes(value));
  return lost === undefined ? undefined : say('page-misfit-no-value', { attribute, value: lost });
}

export function hasBound({ min, max, minCost = '', maxCost = '' }: DraftLimit, forBudget: boolean): boolean {
  return (min + max + (forBudget ? minCost + maxCost : '')).trim() !== '';
}

export function isReady(draft: Draft): boolean {
  const { forBudget, budget, k, limits } = draft;
  const isSet = (limit: DraftLimit): boolean =>
    hasBound(limit, forBudget) && isWhole(limit.min, 0) && isWhole(limit.max, 0);
  return (forBudget ? budget.trim() : k) !== '' && limits.every(isSet) && misfitsOf(draft).length === 0;
}
