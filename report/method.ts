import type { JSX } from 'preact';
import type { LanguageTag } from '../messages/languages.js';
import { say, type Message } from '../messages/message.js';
import type { AnyJustifyRequest } from '../openapi/justify.js';
import type { KnownRule } from '../openapi/rules.js';
import { plainDecimal } from '../src/election/decimal.js';
import { DEFAULT_BUDGET_RULE, type BudgetRuleName } from '../src/rules/budget-rules.js';
import { DEFAULT_RULE, isOptimizing, summaryOf } from '../src/rules/index.js';
import {
  balanceInWords,
  guaranteeOf,
  limitInWords,
  minimumInWords,
  shareOfOneSeat,
  type CommitteeSettings,
} from './demands.js';
import { entrantsOf } from './lineup.js';
import { shown } from './say.js';
import type { Vacancy } from './vacancy.js';

type MethodTerms = Pick<AnyJustifyRequest, 'k' | 'committee' | 'lots' | 'quota'> &
  Partial<Pick<AnyJustifyRequest, 'candidates' | 'maxApprovals' | 'emptyBallots' | 'budget' | 'maxBallotCost'>>;

type NameFinder = (id: string | number) => string;

const HARMONIC = { second: '1/2', third: '1/3' };
const ODD = { second: '1/3', third: '1/5' };

const PROCEDURES: Record<KnownRule | 'score', Message[]> = {
  av: [say('method-av')],
  sav: [say('method-sav')],
  pav: [say('method-points', HARMONIC)],
  slav: [say('method-points', ODD)],
  cc: [say('method-cc')],
  seqpav: [say('method-rounds'), say('method-discount', HARMONIC)],
  seqslav: [say('method-rounds'), say('method-discount', ODD)],
  seqcc: [say('method-seqcc')],
  seqphragmen: [say('method-one-at-a-time'), say('method-seqphragmen')],
  'equal-shares': [say('method-shares'), say('method-completion', { completion: 'seqphragmen' })],
  'equal-shares-with-av-completion': [say('method-shares'), say('method-completion', { completion: 'av' })],
  phragmms: [say('method-one-at-a-time'), summaryOf('phragmms')],
  [DEFAULT_RULE]: [say('method-group-first'), say('method-discount', HARMONIC)],
  score: [say('method-score')],
};

function budgetProcedure({ rule = DEFAULT_BUDGET_RULE, increment = 1 }: CommitteeSettings): Message[] {
  const raised = (stopsWhenFull: boolean): Message =>
    say('method-raised-share', { increment: plainDecimal(increment), stopsWhenFull });
  const procedures: Record<BudgetRuleName, Message[]> = {
    greedy: [say('budget-rule-summary-greedy')],
    'greedy-no-skip': [say('budget-rule-summary-greedy-no-skip')],
    'equal-shares-with-av-completion': [say('method-purchases'), say('method-remainder')],
    'equal-shares-add1': [say('method-purchases'), raised(false)],
    'equal-shares-add1u': [say('method-purchases'), raised(true), say('method-remainder')],
  };
  return procedures[rule as BudgetRuleName];
}

/** For seats. */
function ruleOf({ rule = DEFAULT_RULE, maximize }: CommitteeSettings = {}): KnownRule | 'score' {
  return maximize ? ({ approvals: 'av', coverage: 'cc', score: 'score' } as const)[maximize] : (rule as KnownRule);
}

/** In the words of voters, where a rule's own title is in those of the paper. */
export function titleOfRule(committee: CommitteeSettings = {}, isBudget = false): Message {
  const rule = isBudget ? (committee.rule ?? DEFAULT_BUDGET_RULE) : ruleOf(committee);
  if (rule === 'greedy' && guaranteeOf(committee) === 'jr') return say('method-title-greedy-within-jr');
  return rule === 'score' || rule === DEFAULT_RULE ? say(`method-title-${rule}`) : say(`rule-title-${rule}`);
}

/** The whole method, as a paragraph that could go into bylaws. */
export const methodParagraph = (request: MethodTerms, vacancy?: Vacancy, language?: LanguageTag): JSX.Element =>
  shown(methodSentences(request, vacancy, language));

/** For a budget, they need a style with `forBudget`. */
export function methodSentences(request: MethodTerms, vacancy?: Vacancy, language?: LanguageTag): Message[] {
  const { k, budget = 0, committee = {}, lots, maxApprovals, maxBallotCost, emptyBallots } = request;
  const isBudget = k === undefined;
  const entrants = entrantsOf(request.candidates ?? [], language);
  const nameOf: NameFinder = (id) => entrants.get(String(id))?.short ?? String(id);
  const sentences = [
    isBudget ? say('method-budget', { budget: plainDecimal(budget) }) : say('method-seats', { k }),
    maxApprovals === undefined ? say('method-marks') : say('method-most-marks', { maxApprovals }),
    maxBallotCost !== undefined && say('method-ballot-cost', { most: plainDecimal(maxBallotCost) }),
    emptyBallots === 'ignore' && say('method-empty-ballots'),
    ...boardSentences(request, nameOf, (id) => entrants.get(String(id))?.name ?? String(id)),
    say('method-named', { title: titleOfRule(committee, isBudget) }),
    ...(isBudget ? budgetProcedure(committee) : PROCEDURES[ruleOf(committee)]),
    ...restrictions(request, nameOf, vacancy),
    ...termSentences(committee),
    vacancy?.leaver.term !== undefined && say('method-term-carried'),
    committee.method === 'extend' && say('method-quick'),
    lots === undefined ? say('method-ties-listed') : say('method-ties-lots', { lots }),
  ];
  return sentences.filter((sentence) => sentence !== false);
}

/** The entry to beat goes by its `wholeNameOf`, since its sentences put that in quotes themselves. */
function boardSentences(
  { candidates = [], committee = {} }: MethodTerms,
  nameOf: NameFinder,
  wholeNameOf: NameFinder,
): Message[] {
  const { minSupport, include = [], constraints = [], balance } = committee;
  const sitting = candidates.flatMap((one) =>
    typeof one === 'object' && one.sitting && !one.withdrawn ? [one.id] : [],
  );
  return [
    sitting.length > 0 && say('method-sitting', { names: sitting.map(nameOf), count: sitting.length }),
    sitting.length > 0 && (constraints.length > 0 || balance !== undefined) && say('report-sitting-count'),
    minSupport !== undefined &&
      say('method-minimum', { needs: minimumInWords(minSupport, wholeNameOf), hasIncluded: include.length > 0 }),
    minSupport?.aboveCandidate !== undefined &&
      say('method-benchmark', { name: wholeNameOf(minSupport.aboveCandidate) }),
  ].filter((sentence) => sentence !== false);
}

function termSentences(committee: CommitteeSettings): Message[] {
  if (!committee.terms) return [];
  const rule = ruleOf(committee);
  const isSequential = rule !== 'score' && rule !== DEFAULT_RULE && !isOptimizing(rule);
  const by = rule === 'av' ? 'approvals' : isSequential ? 'rounds' : 'pav';
  const terms = committee.terms.map(({ name, seats }) => say('method-term', { name, seats }));
  return [say('method-terms', { terms, by, hasMinimum: committee.minSupport !== undefined })];
}

function restrictions(request: MethodTerms, nameOf: NameFinder, vacancy?: Vacancy): Message[] {
  const { include = [], exclude = [], constraints = [], balance } = request.committee ?? {};
  const isBudget = request.k === undefined;
  const guarantee = guaranteeOf(request.committee);
  const sentences = [
    guarantee !== 'none' &&
      (isBudget ? say('method-jr-funding') : say('method-jr', { share: shareOfOneSeat(request) })),
    guarantee === 'ejr+' && say('method-ejr-plus'),
    ...constraints.map((limit) => limitInWords('method-limit', limit, isBudget)),
    include.length > 0 &&
      (vacancy
        ? say('method-staying', { names: include.map(nameOf), count: include.length })
        : say('method-included', { names: include.map(nameOf), count: include.length })),
    exclude.length > 0 && say('method-excluded', { names: exclude.map(nameOf), count: exclude.length }),
    balance !== undefined && balanceInWords('method-balance', balance),
  ].filter((sentence) => sentence !== false);
  return sentences.length > 0 ? [...sentences, say('method-precedence')] : [];
}
