import { say, type Message } from '../../messages/message.js';
import { warning } from '../../messages/worded.js';
import type { AnyJustifyAnswer } from '../../openapi/justify.js';
import { descending } from '../../src/arithmetic.js';
import { contestsOf } from '../../src/committees/contests.js';
import type { Elected } from '../../src/committees/elect.js';
import { trailFinder } from '../../src/committees/money-trail.js';
import { forManyRecounts, type CountBasis } from '../../src/committees/recount.js';
import { upsetsOf, type Upset } from '../../src/committees/round-ties.js';
import type { Seat } from '../../src/committees/seat.js';
import { substituteFor, type Substitute } from '../../src/committees/substitute.js';
import { SHARE_OF_TIME } from '../../src/committees/time-plan.js';
import { lossFinder, lostTie, reasonOf, type Loss } from '../../src/committees/why-not.js';
import { unlessOutOfTime, type Deadline } from '../../src/deadline.js';
import { isBudget } from '../../src/election/budget.js';
import { idsOf, outsidersOf, type Candidate } from '../../src/election/election.js';
import { belowMinimum } from '../../src/election/minimum.js';
import { unfundedSentences } from './funding-sentences.js';
import { LossSentences } from './loss-sentences.js';
import type { Phrases } from './phrases.js';

/** The most ids in all the lists `instead` together. */
const MOST_IDS = 200_000;

/** The answer with each loser's reason, each member's substitute and what each tie changed, as far as time allows. */
export function explained(
  plain: AnyJustifyAnswer,
  basis: CountBasis,
  elected: Elected,
  seats: readonly Seat[],
  phrases: Phrases,
  deadline: Deadline,
): AnyJustifyAnswer {
  const { election } = phrases;
  const support = election.minimum?.support ?? phrases.support;
  const { members } = elected;
  const byApprovals = (a: Candidate, b: Candidate): number => descending(support[a], support[b]);
  const losers = [...outsidersOf(election, members), ...belowMinimum(election)].sort(byApprovals);
  const wanted = losers.slice(0, Math.ceil(MOST_IDS / (members.length || 1)));
  const finishes = (share: number, work: (until: Deadline) => void): boolean =>
    unlessOutOfTime(() => [work(deadline.share(share))]) !== undefined;

  const losses: Loss[] = [];
  const upsets: Upset[] = [];
  const substitutes = new Map<Candidate, Substitute>();
  // A project that drops out leaves money and no seat, so a budget has no substitutes.
  const replaceable = election.budget ? [] : members;
  const findSubstitutes = (until: Deadline): void => {
    for (const member of replaceable.toSorted(byApprovals).slice(substitutes.size))
      substitutes.set(member, substituteFor(basis, members, member, until));
  };
  finishes(SHARE_OF_TIME.firstSubstitutes, findSubstitutes);
  finishes(SHARE_OF_TIME.losses, (until) => {
    if (wanted.length === 0) return;
    const lossOf = lossFinder(forManyRecounts(basis), elected, until);
    for (const loser of wanted) losses.push(lossOf(loser, until));
  });
  const contests = unlessOutOfTime(() =>
    contestsOf(
      basis,
      seats,
      losses.filter(({ candidate }) => !election.minimum?.struck.has(candidate)),
      deadline.share(SHARE_OF_TIME.contests),
    ),
  );
  finishes(SHARE_OF_TIME.otherSubstitutes, findSubstitutes);
  const areTiesTried = finishes(SHARE_OF_TIME.tiedRounds, (until) => {
    for (const upset of upsetsOf(basis, elected, seats, until)) upsets.push(upset);
  });

  const words = new LossSentences(phrases, elected, seats);
  const trailOf = isBudget(election) ? trailFinder(election, elected, support) : undefined;
  const candidates = [...plain.candidates];
  for (const loss of losses) {
    const { candidate, blockedBy, instead } = loss;
    const tie = lostTie(candidate, seats, upsets);
    const trail = trailOf?.(candidate);
    const sentences =
      trail && isBudget(election)
        ? unfundedSentences(election, phrases, elected, loss, trail, tie)
        : words.of(loss, contests?.get(candidate), tie);
    const isPastBudget = trail !== undefined && (election.budget?.costs[candidate] ?? 0n) > trail.left;
    const whyNot = {
      reason: reasonOf(basis, loss, tie, isPastBudget),
      blockedBy: blockedBy.map(({ pointer }) => pointer),
      instead: instead === 'missed' ? undefined : instead && idsOf(election, instead),
      message: phrases.inWords(sentences),
      sentences,
    };
    candidates[candidate] = { ...candidates[candidate], whyNot };
  }
  const otherwise = new Map(upsets.map(({ round, members }) => [round, idsOf(election, members)]));
  const rounds = plain.committee.rounds?.map((round, i) => ({ ...round, otherwise: otherwise.get(i) }));
  const withSubstitutes = plain.committee.seats.map((seat, i) => {
    const found = substitutes.get(members[i]);
    if (found === undefined || found === 'missed') return seat;
    return { ...seat, substitute: found === null ? null : election.candidates[found].id };
  });

  const isMissed = [...substitutes.values(), ...losses.map(({ instead }) => instead)].includes('missed');
  const gaps = [
    losses.length < wanted.length
      ? say('unexplained-losers', { count: losers.length - losses.length })
      : wanted.length < losers.length && say('unexplained-many', { count: wanted.length }),
    substitutes.size < replaceable.length && say('unexplained-members', { count: members.length - substitutes.size }),
    !contests && say('unexplained-rounds'),
    !areTiesTried && say('unexplained-ties'),
    isMissed && say('unexplained-missed'),
  ].filter((gap) => gap !== false);
  return warned({ ...plain, committee: { ...plain.committee, seats: withSubstitutes, rounds }, candidates }, gaps);
}

/** The answer where no time is left to explain it. */
export function unexplained(plain: AnyJustifyAnswer): AnyJustifyAnswer {
  return warned(plain, [say('unexplained-all')]);
}

function warned(answer: AnyJustifyAnswer, gaps: readonly Message[]): AnyJustifyAnswer {
  return { ...answer, warnings: [...answer.warnings, ...gaps.map((gap) => warning(gap, 'explanation-incomplete'))] };
}
