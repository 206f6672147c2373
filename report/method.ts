import type { JSX } from 'preact';
import { say, type Message } from '../messages/message.js';
import type { JustifyRequest } from '../openapi/justify.js';
import type { KnownRule } from '../openapi/rules.js';
import { DEFAULT_RULE, isOptimizing, summaryOf, titleOf } from '../src/rules/index.js';
import {
  balanceInWords,
  guaranteeOf,
  limitInWords,
  minimumInWords,
  shareOfOneSeat,
  type CommitteeSettings,
} from './demands.js';
import { entrantsOf } from './lineup.js';
import { plain, shown } from './say.js';
import type { Vacancy } from './vacancy.js';

type MethodTerms = Pick<JustifyRequest, 'k' | 'committee' | 'lots' | 'quota'> &
  Partial<Pick<JustifyRequest, 'candidates' | 'maxApprovals' | 'emptyBallots'>>;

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

function ruleOf({ rule = DEFAULT_RULE, maximize }: CommitteeSettings = {}): KnownRule | 'score' {
  return maximize ? ({ approvals: 'av', coverage: 'cc', score: 'score' } as const)[maximize] : rule;
}

/** The default rule's own title is in the words of the paper. */
function plainTitleOf(committee?: CommitteeSettings): Message {
  const rule = ruleOf(committee);
  return rule === 'score' || rule === DEFAULT_RULE ? say(`method-title-${rule}`) : titleOf(rule);
}

export const ruleTitle = (committee?: CommitteeSettings): string => plain(plainTitleOf(committee));

/** The whole method, as a paragraph that could go into bylaws. */
export const methodParagraph = (request: MethodTerms, vacancy?: Vacancy): JSX.Element =>
  shown(methodSentences(request, vacancy));

export function methodSentences(request: MethodTerms, vacancy?: Vacancy): Message[] {
  const { k, committee = {}, lots, maxApprovals, emptyBallots } = request;
  const sentences = [
    say('method-seats', { k }),
    maxApprovals === undefined ? say('method-marks') : say('method-most-marks', { maxApprovals }),
    emptyBallots === 'ignore' && say('method-empty-ballots'),
    ...boardSentences(request),
    say('method-named', { title: plainTitleOf(committee) }),
    ...PROCEDURES[ruleOf(committee)],
    ...restrictions(request, vacancy),
    ...termSentences(committee),
    vacancy?.leaver.term !== undefined && say('method-term-carried'),
    committee.method === 'extend' && say('method-quick'),
    lots === undefined ? say('method-ties-listed') : say('method-ties-lots', { lots }),
  ];
  return sentences.filter((sentence) => sentence !== false);
}

function boardSentences({ candidates = [], committee = {} }: MethodTerms): Message[] {
  const { minSupport, include = [], constraints = [], balance } = committee;
  const sitting = candidates.flatMap((one) =>
    typeof one === 'object' && one.sitting && !one.withdrawn ? [String(one.id)] : [],
  );
  const entrants = entrantsOf(minSupport || sitting.length > 0 ? candidates : []);
  const nameOf = (id: string): string => entrants.get(id)?.short ?? id;
  return [
    sitting.length > 0 && say('method-sitting', { names: sitting.map(nameOf), count: sitting.length }),
    sitting.length > 0 && (constraints.length > 0 || balance !== undefined) && say('report-sitting-count'),
    minSupport !== undefined &&
      say('method-minimum', { needs: minimumInWords(minSupport, nameOf), hasIncluded: include.length > 0 }),
    minSupport?.aboveCandidate !== undefined &&
      say('method-benchmark', { name: nameOf(String(minSupport.aboveCandidate)) }),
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

function restrictions(request: MethodTerms, vacancy?: Vacancy): Message[] {
  const { include = [], exclude = [], constraints = [], balance } = request.committee ?? {};
  const entrants = entrantsOf(include.length + exclude.length > 0 ? (request.candidates ?? []) : []);
  const namesOf = (ids: typeof include): string[] => ids.map(String).map((id) => entrants.get(id)?.short ?? id);
  const guarantee = guaranteeOf(request.committee);
  const sentences = [
    guarantee !== 'none' && say('method-jr', { share: shareOfOneSeat(request) }),
    guarantee === 'ejr+' && say('method-ejr-plus'),
    ...constraints.map((limit) => limitInWords('method-limit', limit)),
    include.length > 0 &&
      (vacancy
        ? say('method-staying', { names: namesOf(include), count: include.length })
        : say('method-included', { names: namesOf(include) })),
    exclude.length > 0 && say('method-excluded', { names: namesOf(exclude) }),
    balance !== undefined && balanceInWords('method-balance', balance),
  ].filter((sentence) => sentence !== false);
  return sentences.length > 0 ? [...sentences, say('method-precedence')] : [];
}
