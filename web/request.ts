// From a draft to the API's request, and from a record back to the choices that made it.
import type { AnyJustifyRequest } from '../openapi/justify.js';

import type { CommitteeSettings } from '../report/demands.js';
import { shareOfPercentage } from '../report/percentage.js';
import { takesIncrement } from '../src/rules/budget-rules.js';
import { DEFAULT_RULE } from '../src/rules/index.js';
import { isAboveZero } from '../src/formats/money.js';
import { amountIn } from './amounts.js';
import {
  cellOf,
  hasMinimum,
  idsMarked,
  markedCandidatesOf,
  valuesHeld,
  type CandidateField,
  type CandidateRow,
  type CellEdit,
  type Choices,
  type Draft,
} from './draft.js';
import { settingsStatedIn } from './settings.js';

const numberIn = (text: string): number | undefined => (text === '' ? undefined : Number(text));
const unlessEmpty = <Item>(list: Item[]): Item[] | undefined => (list.length > 0 ? list : undefined);

/** A cost that is not needed, such as a withdrawn project's, may be anything. */
function costOf(row: CandidateRow): string | undefined {
  const cost = amountIn(cellOf(row, 'cost'));
  return cost !== undefined && isAboveZero(cost) ? cost : undefined;
}

export function electionOf(draft: Draft): AnyJustifyRequest {
  const { ballots, rows, attributes, k, quota, emptyBallots, maxApprovals, lots, seconds } = draft;
  const candidates = rows.map((row) => {
    const held = attributes.map((name) => [name, valuesHeld(row, name)] as const).filter(([, all]) => all.length > 0);
    return {
      id: row.id,
      name: row.name,
      score: cellOf(row, 'score').trim() || undefined,
      // A count of seats then warns that it ignores the costs.
      cost: costOf(row),
      withdrawn: row.standing === 'withdrawn' || undefined,
      sitting: row.standing === 'sitting' || undefined,
      attributes: held.length > 0 ? Object.fromEntries(held) : undefined,
    };
  });
  return {
    ...(draft.forBudget
      ? { budget: amountIn(draft.budget), currency: draft.currency.trim() || undefined }
      : { k: Number(k), quota }),
    emptyBallots,
    maxApprovals: numberIn(maxApprovals),
    maxBallotCost: amountIn(draft.maxBallotCost),
    lots: lots || undefined,
    timeLimitMs: 1000 * Number(seconds),
    candidates,
    ballots,
  };
}

function minSupportOf(draft: Draft): CommitteeSettings['minSupport'] {
  if (!hasMinimum(draft)) return undefined;
  return {
    atLeast: draft.atLeast || undefined,
    aboveShare: draft.abovePercent ? shareOfPercentage(draft.abovePercent) : undefined,
    aboveCandidate: draft.aboveCandidate || undefined,
  };
}

/** The part of the bylaws that decides who stays on the ballots, which only a minimum of support does. */
export function strikingPartOf({ minSupport, include, exclude }: CommitteeSettings = {}):
  CommitteeSettings | undefined {
  return minSupport && { minSupport, include, exclude };
}

export function bylawsOf(draft: Draft): CommitteeSettings {
  const { rows, rule, axiom, balance, maximize, limits, search, terms, vacancy } = draft;
  const constraints = limits.map(({ attribute, value, min, max, minCost, maxCost }) => ({
    attribute,
    value,
    min: numberIn(min),
    max: numberIn(max),
    ...(draft.forBudget && { minCost: amountIn(minCost), maxCost: amountIn(maxCost) }),
  }));
  return {
    ...(rule === DEFAULT_RULE && maximize ? { maximize } : { rule }),
    axiom,
    increment: takesIncrement(rule) ? amountIn(draft.increment) : undefined,
    include: unlessEmpty(idsMarked(rows, 'include')),
    exclude: unlessEmpty(idsMarked(rows, 'exclude')),
    constraints: unlessEmpty(constraints),
    balance,
    minSupport: minSupportOf(draft),
    // A vacancy carries the terms over, where a count would deal them out afresh.
    terms: vacancy
      ? undefined
      : unlessEmpty(terms.map(({ name, seats }) => ({ name: name.trim(), seats: Number(seats) }))),
    method: rule === DEFAULT_RULE ? search?.method : undefined,
  };
}

export function requestOf(draft: Draft): AnyJustifyRequest {
  const { algorithm, delta, group } = (draft.rule === DEFAULT_RULE ? draft.search : undefined) ?? {};
  return { committee: bylawsOf(draft), algorithm, delta, group, ...electionOf(draft) };
}

/** The choices under which these ballots give this request again. */
export function choicesOf(request: AnyJustifyRequest): Choices {
  const forBudget = request.k === undefined;
  // As edits, the candidates' details also outlast a corrected ballot file that has none.
  const edits = markedCandidatesOf(request).map((read) => {
    const fields: CandidateField[] = [
      'score',
      'cost',
      ...Object.keys(read.attributes ?? {}).map((name): CandidateField => `attribute:${name}`),
    ];
    const cells = new Map(
      fields.map((field): [CandidateField, CellEdit] => [field, { text: cellOf({ read }, field), was: '' }]),
    );
    return [String(read.id), cells.set('standing', { text: cellOf({ read }, 'standing'), was: 'free' })] as const;
  });
  return { ...settingsStatedIn({ committee: {}, ...request }, forBudget), forBudget, edits: new Map(edits) };
}
