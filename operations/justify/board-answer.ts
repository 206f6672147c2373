import { say, type Message } from '../../messages/message.js';
import { warning, type Warning } from '../../messages/worded.js';
import type { AnyCommittee } from '../../openapi/committee.js';
import type { TermAward } from '../../src/committees/terms.js';
import { formatDecimal } from '../../src/election/decimal.js';
import { idsOf, type Candidate, type Election } from '../../src/election/election.js';
import { belowMinimum, shortfallsOf } from '../../src/election/minimum.js';
import { meansNobody } from '../../src/election/nobody.js';
import type { Bylaws } from '../../src/requirements/bylaws.js';

/** The fields that only a board with a minimum or with sitting members has. */
export function describeBoard(election: Election): Pick<AnyCommittee, 'vacant' | 'belowMinimum' | 'sitting'> {
  const { minimum, sitting, k, budget } = election;
  return {
    vacant: minimum && !budget ? minimum.nominated.k - k : undefined,
    belowMinimum: minimum && idsOf(election, belowMinimum(election)),
    sitting: sitting.length > 0 ? sitting.map(({ id }) => id) : undefined,
  };
}

/** Each member's term, and why it is no better. */
export function describeTerms(
  { terms = [] }: Bylaws,
  award?: TermAward,
): Map<Candidate, { term: string; sentence: Message }> {
  return new Map(
    award?.order.map((member, place) => {
      const { name: term } = terms[award.termAt[place]];
      const better = award.termAt.indexOf(award.termAt[place]);
      return [member, { term, sentence: say('seat-term', { term, place: place + 1, by: award.by, better }) }];
    }),
  );
}

export function termsById(
  { candidates }: Election,
  bylaws: Bylaws,
  award?: TermAward,
): Record<string, string> | undefined {
  return (
    award &&
    Object.fromEntries([...describeTerms(bylaws, award)].map(([member, { term }]) => [candidates[member].id, term]))
  );
}

export function boardWarnings(election: Election, members: readonly Candidate[], award?: TermAward): Warning[] {
  if (election.budget) return [];
  const { candidates, supporters } = election;
  const unsupported = members.filter((member) => supporters.sizeOf(member) === 0);
  const nobody = members.find((member) => meansNobody(candidates[member].name ?? candidates[member].id));
  return [
    unsupported.length > 0 && say('no-support', { count: unsupported.length, ids: idsOf(election, unsupported) }),
    nobody !== undefined && say('none-of-the-above', { candidate: candidates[nobody].id }),
    !!award?.tied.length && say('term-tie', { ids: idsOf(election, award.tied) }),
  ].flatMap((said) => (said ? [warning(said)] : []));
}

/** How far a candidate fell short of each part of the minimum that they missed. */
export function shortfallSentences({ candidates, minimum }: Election, candidate: Candidate): Message[] {
  if (!minimum) return [];
  const { aboveShare, benchmark = 0 } = minimum.rule;
  return shortfallsOf(minimum, candidate).map((shortfall) => {
    const figures = { needed: formatDecimal(shortfall.needed), gap: formatDecimal(shortfall.gap) };
    if (shortfall.part === 'atLeast') return say('short-of-count', figures);
    if (shortfall.part === 'aboveCandidate')
      return say('short-of-candidate', { ...figures, rival: candidates[benchmark].id });
    const percent = aboveShare ? formatDecimal({ ...aboveShare, units: aboveShare.units * 100n }) : '';
    return say('short-of-share', { ...figures, percent });
  });
}
