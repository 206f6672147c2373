import type { Stated, StatedCandidate, StatedConstraint } from '../../checker/verdict.js';
import { say, type Message } from '../message.js';
import { inWords } from '../render.js';
import type { Style } from '../style.js';

/** Text that cannot be mistaken for other text, or for several values, without quotes. */
const PLAIN = /^[\p{L}\p{N}]+([ .-][\p{L}\p{N}]+)*$/u;
/** Text that could seem to close a language's quotes. */
const HOLDS_QUOTES = /["“”„«»\p{C}]/u;
const ofRule = (code: string): Message => ({ code, data: {} });

export type RecordSetting = [name: Message, text: Message[]];

export interface CandidateColumn {
  title: Message;
  isFigure: boolean;
  cells: string[];
}

/** What a record states, in words. Without a record that makes sense, candidates go by their ids. */
export class StatedWords {
  readonly isBudget: boolean;
  private readonly names = new Map<string, string>();
  private readonly bearers = new Map<string, number>();

  constructor(readonly stated: Partial<Stated> = {}) {
    this.isBudget = stated.budget !== undefined;
    for (const { id, name = id } of stated.candidates ?? []) {
      this.names.set(id, name);
      this.bearers.set(name, (this.bearers.get(name) ?? 0) + 1);
    }
  }

  /** For a list or a table. */
  readonly labelOf = (id: string): string => {
    const name = this.names.get(id) ?? id;
    return name === id ? id : `${name} (${id})`;
  };

  /** For a sentence, which cuts a long name short. So the id comes first, where two share a name. */
  readonly nameOf = (id: string): string => {
    const name = this.names.get(id) ?? id;
    return name !== id && this.bearers.get(name) !== 1 ? `${id}: ${name}` : name;
  };

  get ruleTitle(): Message {
    const { rule = '', maximize, requirements } = this.stated;
    if (maximize !== undefined) return say('record-name', { name: maximize });
    return ofRule(`rule-title-${rule === 'greedy' && requirements?.axiom === 'jr' ? 'greedy-within-jr' : rule}`);
  }
}

/** Every setting that bears on the result. */
export function settingsOf(stated: Stated, fingerprint?: string): RecordSetting[] {
  const words = new StatedWords(stated);
  const { isBudget } = words;
  const { lots, requirements } = stated;
  const demands = demandsOf(stated, words);
  const settings = {
    election: electionOf(stated),
    ballots: ballotsOf(stated),
    rule: ruleOf(stated, words),
    requirements: demands.length > 0 ? demands : [say('record-no-demands')],
    terms: (requirements.terms ?? []).map((term) => say('record-term', term)),
    ties: [lots === undefined ? say('record-ties-listed', { isBudget }) : say('record-ties-lots', { lots })],
    fingerprint: fingerprint === undefined ? [] : [say('as-written', { text: fingerprint })],
  };
  return Object.entries(settings)
    .filter(([, text]) => text.length > 0)
    .map(([name, text]) => [say('record-setting', { name }), text]);
}

function electionOf({ seats = 0, budget, quota, tieOrder, emptySeats }: Stated): Message[] {
  if (budget !== undefined) return [say('record-budget', { budget, projects: tieOrder.length })];
  const election = say('record-election', { k: seats, candidates: tieOrder.length, quota });
  return emptySeats > 0 ? [election, say('record-empty-seats', { count: emptySeats })] : [election];
}

function ballotsOf({ turnout, emptyBallots, maxApprovals, maxBallotCost }: Stated): Message[] {
  const { cast, counted } = turnout;
  return [say('record-ballots', { weight: cast, counted, isAllCounted: cast === counted, emptyBallots }), say('record-unit-weight'), ...(maxApprovals === undefined ? [] : [say('record-void-ballots', { maxApprovals })]), ...(maxBallotCost === undefined ? [] : [say('record-costly-ballots', { cost: maxBallotCost })])];
}

function ruleOf({ rule, maximize, method, increment }: Stated, words: StatedWords): Message[] {
  const summary = ofRule(`${words.isBudget ? 'budget-' : ''}rule-summary-${rule}`);
  return [maximize ? say('record-goal', { goal: maximize }) : say('record-rule', { ruleTitle: words.ruleTitle, summary }), ...(method === 'auto' ? [] : [say('record-method', { method })]), ...(increment === undefined ? [] : [say('record-increment', { increment })])];
}

function demandsOf({ requirements }: Stated, words: StatedWords): Message[] {
  const { axiom, include, exclude, constraints, balance, minSupport = {} } = requirements;
  const { atLeast, aboveShare, aboveCandidate } = minSupport;
  const values = (balance?.values ?? []).map((name) => say('record-name', { name }));
  return [...(axiom === 'none' ? [] : [say('record-demand-axiom', { axiom: axiom.toUpperCase() })]), ...include.map((id) => say('record-demand-include', { name: words.nameOf(id) })), ...exclude.map((id) => say('record-demand-exclude', { name: words.nameOf(id) })), ...constraints.map((constraint) => limitOf(constraint, words)), ...(balance ? [say('record-demand-balance', { attribute: balance.attribute, values, hasValues: values.length > 0 })] : []), ...(atLeast === undefined ? [] : [say('record-minimum-at-least', { weight: atLeast })]), ...(aboveShare === undefined ? [] : [say('record-minimum-share', { share: aboveShare })]), ...(aboveCandidate === undefined ? [] : [say('record-minimum-benchmark', { name: words.nameOf(aboveCandidate) })])];
}

export function limitOf({ attribute, value, min, max, minCost, maxCost }: StatedConstraint, words: StatedWords): Message {
  const ofCount = (bound: string, count?: number): Message[] => (count === undefined ? [] : [say('record-bound-count', { bound, count, isBudget: words.isBudget })]);
  const ofCost = (bound: string, cost?: string): Message[] => (cost === undefined ? [] : [say('record-bound-cost', { bound, cost })]);
  const bounds = [...ofCount('min', min), ...ofCount('max', max), ...ofCost('min', minCost), ...ofCost('max', maxCost)];
  return say('record-demand-limit', { attribute, value: value ?? '', hasValue: value !== undefined, bounds });
}

/** A table of every candidate, as listed, without the columns that would be empty. */
export function candidateColumnsOf(stated: Stated, style: Style): CandidateColumn[] {
  const { isBudget, labelOf } = new StatedWords(stated);
  const places = new Map(stated.tieOrder.map((id, place) => [id, String(place + 1)]));
  const figure = (decimal?: string): string => (decimal === undefined ? '' : style.figure(decimal));
  const money = (amount?: string): string => (amount === undefined ? '' : inWords(say('as-money', { amount }), style));
  const column = (name: string, isFigure: boolean, cellOf: (of: StatedCandidate) => string): CandidateColumn => ({
    title: say('record-column', { column: name }),
    isFigure,
    cells: stated.candidates.map(cellOf),
  });
  return [column(isBudget ? 'project' : 'candidate', false, ({ id }) => labelOf(id)), column('approvals', true, ({ approvals, standing }) => (standing === 'withdrawn' || standing === 'sitting' ? '–' : figure(approvals))), column('cost', true, ({ cost }) => money(cost)), column('score', true, ({ score }) => figure(score)), column('attributes', false, (candidate) => attributesOf(candidate, style)), column('standing', false, (candidate) => standingOf(candidate, isBudget, style)), column('term', false, ({ term = '' }) => term), column('place', true, ({ id }) => figure(places.get(id)))].filter(({ cells }) => cells.some((cell) => cell !== ''));
}

function attributesOf({ attributes }: StatedCandidate, style: Style): string {
  const quoted = (text: string): string => (HOLDS_QUOTES.test(text) ? JSON.stringify(text) : style.quote(text));
  const shown = (text: string): string => (PLAIN.test(text) ? text : quoted(text));
  return attributes.map(({ attribute, values }) => `${shown(attribute)}: ${values.map(shown).join(', ')}`).join('; ');
}

function standingOf({ standing, won }: StatedCandidate, isBudget: boolean, style: Style): string {
  const result = isBudget ? (won ? 'funded' : 'unfunded') : won ? 'elected' : 'defeated';
  const mark = standing === 'below-minimum' ? 'short' : standing;
  // One who is included wins despite the minimum, and a false record may name anyone.
  const parts = mark === 'standing' ? [result] : won ? [result, mark] : [mark];
  return parts.map((part) => inWords(say('record-standing', { standing: part }), style)).join(', ');
}
