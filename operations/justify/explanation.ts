import type { JustifyAnswer } from '../../openapi/justify.js';
import { descending } from '../../src/arithmetic.js';
import { contestsOf } from '../../src/committees/contests.js';
import type { Elected } from '../../src/committees/elect.js';
import type { Setting } from '../../src/committees/recount.js';
import { upsetsOf } from '../../src/committees/round-ties.js';
import { substituteFor, type Substitute } from '../../src/committees/substitute.js';
import { lossFinder, type Loss } from '../../src/committees/why-not.js';
import { unlessOutOfTime, type Deadline } from '../../src/deadline.js';
import { idsOf, outsidersOf, type Candidate } from '../../src/election/election.js';
import { counted } from '../../src/wording.js';
import { LossWords } from './loss-words.js';
import type { Phrases } from './phrases.js';

/** The most ids in all the lists `instead` together. */
const MOST_IDS = 200_000;

const RAISE = 'Raise "timeLimitMs".';

/** The answer with each loser's reason, each member's substitute and what each tie changed, as far as time allows. */
export function explained(
  plain: JustifyAnswer,
  setting: Setting,
  elected: Elected,
  phrases: Phrases,
  deadline: Deadline,
): JustifyAnswer {
  const { election, support } = phrases;
  const { members } = elected;
  const byApprovals = (a: Candidate, b: Candidate): number => descending(support[a], support[b]);
  const losers = outsidersOf(election, members).sort(byApprovals);
  const wanted = losers.slice(0, Math.ceil(MOST_IDS / election.k));

  const [losses, substitutes] = [new Array<Loss>(), new Map<Candidate, Substitute>()];
  const findSubstitutes = (until: Deadline): void => {
    for (const member of members.toSorted(byApprovals).slice(substitutes.size))
      substitutes.set(member, substituteFor(setting, members, member, until));
  };
  const findLosses = (until: Deadline): void => {
    if (wanted.length === 0) return;
    const lossOf = lossFinder(setting, elected, until);
    for (const loser of wanted) losses.push(lossOf(loser, until));
  };
  // Neither list may starve the other, and time must be left for the words.
  unlessOutOfTime(() => findSubstitutes(deadline.share(0.3)));
  unlessOutOfTime(() => findLosses(deadline.share(0.85)));
  const contests =
    losses.length > 0
      ? unlessOutOfTime(() => contestsOf(setting, elected.seats, losses, deadline.share(0.7)))
      : undefined;
  const words = new LossWords(phrases, elected);
  const candidates = [...plain.candidates];
  for (const loss of losses) {
    const { candidate, blockedBy, instead } = loss;
    const whyNot = {
      blockedBy: blockedBy.map(({ pointer }) => pointer),
      instead: instead === 'missed' ? undefined : instead && idsOf(election, instead),
      message: words.message(loss, contests?.get(candidate)),
    };
    candidates[candidate] = { ...candidates[candidate], whyNot };
  }
  unlessOutOfTime(() => findSubstitutes(deadline.share(0.8)));
  const upsets = new Map<number, string[]>();
  const areTiesTried = unlessOutOfTime(() => {
    for (const upset of upsetsOf(setting, elected, deadline.share(0.8)))
      upsets.set(upset.round, idsOf(election, upset.members));
    return true;
  });
  const rounds = plain.committee.rounds?.map((round, i) => ({ ...round, otherwise: upsets.get(i) }));
  const seats = plain.committee.seats.map((seat, i) => {
    const found = substitutes.get(members[i]);
    if (found === undefined || found === 'missed') return seat;
    return { ...seat, substitute: found === null ? null : election.candidates[found].id };
  });

  const [lateLosers, lateSeats] = [wanted.length - losses.length, members.length - substitutes.size];
  const isMissed = [...substitutes.values(), ...losses.map(({ instead }) => instead)].includes('missed');
  const gaps = [
    lateLosers > 0 &&
      `Time ran out, so "whyNot" is left out for the ${counted(losers.length - losses.length, 'least approved loser')}. ${RAISE}`,
    lateSeats > 0 &&
      `Time ran out, so "substitute" is left out for the ${counted(lateSeats, 'least approved member')}. ${RAISE}`,
    losses.length > 0 && !contests && `Time ran out, so the losers' messages lack the figures of the rounds. ${RAISE}`,
    !areTiesTried &&
      `Time ran out before each tied round was counted the other way, so a tie may have changed who sits. ${RAISE}`,
    lateLosers === 0 &&
      wanted.length < losers.length &&
      `To keep the answer small, only the ${counted(wanted.length, 'most approved loser')} have "whyNot". For another, count again with them in "include".`,
    isMissed &&
      'The method "extend" missed a committee in some recounts, so their "instead" or "substitute" is left out. Use "auto".',
  ].filter((gap) => gap !== false);
  return warned({ ...plain, committee: { ...plain.committee, seats, rounds }, candidates }, gaps);
}

/** The answer where no time is left to explain it. */
export function unexplained(plain: JustifyAnswer): JustifyAnswer {
  return warned(plain, [`Time ran out, so "whyNot" and "substitute" are left out. ${RAISE}`]);
}

function warned(answer: JustifyAnswer, gaps: readonly string[]): JustifyAnswer {
  return {
    ...answer,
    warnings: [...answer.warnings, ...gaps.map((message) => ({ code: 'explanation-incomplete', message }))],
  };
}
