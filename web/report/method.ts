import type { JustifyRequest } from '../../openapi/justify.js';
import type { KnownRule } from '../../openapi/rules.js';
import { DEFAULT_RULE, factsOf } from '../../src/rules/index.js';
import { counted } from '../../src/wording.js';
import { balanceInWords, guaranteeOf, limitInWords, shareOfOneSeat, type Bylaws } from './demands.js';
import { entrantsOf } from './field.js';
import { listed } from './words.js';

type Terms = Pick<JustifyRequest, 'k' | 'committee' | 'lots' | 'quota'> &
  Partial<Pick<JustifyRequest, 'candidates' | 'maxApprovals' | 'emptyBallots'>>;

const byPoints = (second: string, third: string): string =>
  `Each ballot gives a committee 1 point for the first member whom it approves, ${second} for the second, ${third} for the third, and so on. The committee with the most points is elected.`;

const byRounds = (second: string, third: string, seats = 'Seats'): string =>
  `${seats} are filled one at a time, each by the candidate with the most votes. A ballot counts as 1 vote while it approves nobody already elected, as ${second} once it approves one member, as ${third} once it approves two, and so on.`;

const BY_SHARES =
  'Every seat has the same price, and the money for all seats is divided equally among the voters. Seats are filled one at a time. The supporters of a candidate share the price as equally as their remaining money allows, and the seat goes to the candidate for whom the largest payment is least.';

const PROCEDURES: Record<KnownRule | 'score', string> = {
  av: 'The candidates with the most approvals are elected.',
  sav: 'Each ballot is one vote, split equally among the candidates whom it approves. The candidates with the largest totals are elected.',
  pav: byPoints('1/2', '1/3'),
  slav: byPoints('1/3', '1/5'),
  cc: 'The committee is elected that gives the most voters at least one member whom they approve.',
  seqpav: byRounds('1/2', '1/3'),
  seqslav: byRounds('1/3', '1/5'),
  seqcc:
    'Seats are filled one at a time, each by the candidate with the most supporters who approve nobody already elected.',
  seqphragmen:
    'Seats are filled one at a time. Each seat is one unit of load, which the supporters of its winner share so that they all end with the same total load. The seat goes to the candidate whose supporters would then carry the least.',
  'equal-shares': `${BY_SHARES} When no candidate can be paid for, sequential Phragmén fills the remaining seats.`,
  'equal-shares-with-av-completion': `${BY_SHARES} When no candidate can be paid for, the most approved candidates fill the remaining seats.`,
  phragmms: `Seats are filled one at a time. ${factsOf('phragmms').summary}`,
  [DEFAULT_RULE]: `The first seats go to as few candidates as are found to give every large group of like-minded voters a voice. ${byRounds('1/2', '1/3', 'The other seats')}`,
  score: 'The committee is elected whose members have the highest total of the scores that the organiser gave.',
};

function ruleOf({ rule = DEFAULT_RULE, maximize }: Bylaws = {}): KnownRule | 'score' {
  return maximize ? ({ approvals: 'av', coverage: 'cc', score: 'score' } as const)[maximize] : rule;
}

/** The default rule's own title is in the words of the paper. */
export function ruleTitle(committee?: Bylaws): string {
  const rule = ruleOf(committee);
  if (rule === 'score') return 'Highest total score';
  return rule === DEFAULT_RULE ? 'Large groups first, then sequential PAV' : factsOf(rule).title;
}

/** The whole method, as a paragraph that could go into bylaws. */
export function methodParagraph(request: Terms): string {
  const { k, committee = {}, lots, maxApprovals, emptyBallots } = request;
  return [
    `${counted(k, 'seat is', 'seats are')} filled by approval voting.`,
    maxApprovals === undefined
      ? 'Each voter marks the candidates whom they approve.'
      : `Each voter may approve up to ${counted(maxApprovals, 'candidate')}, and a ballot with more is void.`,
    emptyBallots === 'ignore' && 'Ballots that approve no candidate are left out of the total.',
    `The method of counting is “${ruleTitle(committee)}”.`,
    PROCEDURES[ruleOf(committee)],
    ...restrictions(request),
    committee.method === 'extend' && 'A quick count is used, which may miss the best committee.',
    lots === undefined
      ? 'A tie goes to whoever comes first in the list of candidates.'
      : `A tie goes to whoever comes first in an order drawn by lot: the candidates are sorted by the SHA-256 hash of the text “${lots}”, a line break and their identifier.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function restrictions(request: Terms): string[] {
  const { include = [], exclude = [], constraints = [], balance } = request.committee ?? {};
  const entrants = entrantsOf(include.length + exclude.length > 0 ? (request.candidates ?? []) : []);
  const names = (ids: typeof include): string =>
    listed(
      ids.map((id) => entrants.get(String(id))?.short ?? String(id)),
      undefined,
      Infinity,
    );
  const guarantee = guaranteeOf(request.committee);
  const group = `A group of voters who cast ${shareOfOneSeat(request)} of the vote and approve a candidate in common`;
  const sentences = [
    guarantee !== 'none' && `${group} must have a voice: at least one of them must approve a member.`,
    guarantee === 'ejr+' &&
      'If the candidate whom they share is not elected, then for a group twice that size at least one of them must approve two members, for three times that size three, and so on.',
    constraints.length > 0 && `There must be ${listed(constraints.map(limitInWords), undefined, Infinity)}.`,
    include.length > 0 && `${names(include)} must have a seat.`,
    exclude.length > 0 && `${names(exclude)} may not have a seat.`,
    balance && `The seats must be split ${balanceInWords(balance)}.`,
  ].filter((sentence) => typeof sentence === 'string');
  const precedence =
    'These requirements come before the votes: the count chooses only among committees that meet them.';
  return sentences.length > 0 ? [...sentences, precedence] : [];
}
