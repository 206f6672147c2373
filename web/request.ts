// From a draft to the API's request, and from a record back to the choices that made it.
import type { AnyJustifyRequest, JustifyRequest } from '../openapi/justify.js';
import { plainDecimal } from '../src/election/decimal.js';
import { defaultAxiom } from '../src/requirements/bylaws.js';
import { DEFAULT_RULE } from '../src/rules/index.js';
import {
  candidatesOf,
  cellOf,
  hasMinimum,
  idsMarked,
  settingsStatedIn,
  valuesHeld,
  type Choices,
  type Draft,
  type CellEdit,
  type CandidateField,
  type DraftLimit,
} from './draft.js';
import type { CommitteeSettings } from '../report/demands.js';
import { percentageOfShare, shareOfPercentage } from '../report/percentage.js';

const numberIn = (text: string): number | undefined => (text === '' ? undefined : Number(text));
const unlessEmpty = <Item>(list: Item[]): Item[] | undefined => (list.length > 0 ? list : undefined);

export function electionOf(draft: Draft): JustifyRequest {
  const { ballots, rows, attributes, k, quota, emptyBallots, maxApprovals, lots, seconds } = draft;
  const candidates = rows.map((row) => {
    const held = attributes.map((name) => [name, valuesHeld(row, name)] as const).filter(([, all]) => all.length > 0);
    return {
      id: row.id,
      name: row.name,
      score: cellOf(row, 'score').trim() || undefined,
      // With it, the count warns that costs are ignored.
      cost: row.read.cost,
      withdrawn: row.standing === 'withdrawn' || undefined,
      sitting: row.standing === 'sitting' || undefined,
      attributes: held.length > 0 ? Object.fromEntries(held) : undefined,
    };
  });
  return {
    k: Number(k),
    quota,
    emptyBallots,
    maxApprovals: numberIn(maxApprovals),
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
  const constraints = limits.map((limit) => ({ ...limit, min: numberIn(limit.min), max: numberIn(limit.max) }));
  return {
    ...(rule === DEFAULT_RULE && maximize ? { maximize } : { rule }),
    axiom,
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

/** The search for a smallest group can be long, so a count waits for it only where the group decides the result. */
export function withoutIdleSearch(request: AnyJustifyRequest): AnyJustifyRequest {
  const { rule, method } = request.committee ?? {};
  return rule === DEFAULT_RULE || method === 'extend' ? request : { ...request, algorithm: 'greedy-cc' };
}

export function limitsOf(constraints: CommitteeSettings['constraints'] = []): DraftLimit[] {
  return constraints.map(({ attribute, value, min = '', max = '' }) => ({
    attribute,
    value: value === undefined ? undefined : String(value),
    min: String(min),
    max: String(max),
  }));
}

/** The choices under which these ballots give this request again. */
export function choicesOf(request: JustifyRequest): Choices {
  const { algorithm, delta, group, committee = {} } = request;
  const { rule = DEFAULT_RULE, axiom = defaultAxiom(rule), maximize = '', balance, method, terms = [] } = committee;
  const { atLeast = '', aboveShare, aboveCandidate = '' } = committee.minSupport ?? {};
  const included = new Set(committee.include?.map(String));
  const excluded = new Set(committee.exclude?.map(String));
  // As edits, the candidates' details also outlast a corrected ballot file that has none.
  const edits = candidatesOf(request).map((read) => {
    const id = String(read.id);
    const fields: CandidateField[] = [
      'score',
      ...Object.keys(read.attributes ?? {}).map((name): CandidateField => `attribute:${name}`),
    ];
    const cells = new Map(
      fields.map((field): [CandidateField, CellEdit] => [field, { text: cellOf({ read }, field), was: '' }]),
    );
    const text = included.has(id)
      ? 'include'
      : excluded.has(id) && !read.withdrawn
        ? 'exclude'
        : cellOf({ read }, 'standing');
    return [id, cells.set('standing', { text, was: 'free' })] as const;
  });
  return {
    ...settingsStatedIn(request),
    rule,
    axiom,
    maximize,
    balance,
    limits: limitsOf(committee.constraints),
    atLeast: plainDecimal(atLeast),
    abovePercent: aboveShare === undefined ? '' : percentageOfShare(aboveShare),
    aboveCandidate: String(aboveCandidate),
    terms: terms.map(({ name, seats }) => ({ name, seats: String(seats) })),
    edits: new Map(edits),
    search: { algorithm, delta, group, method },
  };
}
