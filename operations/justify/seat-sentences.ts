import { say, type Message } from '../../messages/message.js';
import { completers } from '../../src/axioms/ejr-plus.js';
import type { Elected } from '../../src/committees/elect.js';
import type { Seat } from '../../src/committees/seat.js';
import { formatDecimal } from '../../src/election/decimal.js';
import { formatRoughWeight, type Candidate } from '../../src/election/election.js';
import { DEFAULT_RULE } from '../../src/rules/index.js';
import type { Phrases } from './phrases.js';

/** Why the member in this place sits: the requirement, the bloc or the figures. */
export function seatSentences(phrases: Phrases, elected: Elected, seat: Seat, place: number): Message[] {
  if (seat.reason === 'included') return [say('required-seat', { who: phrases.who(seat.candidate) })];
  if (seat.reason === 'representation') return representation(phrases, seat);
  return [
    ...figures(phrases, elected, seat, place),
    ...(seat.keptOut === undefined ? [] : keptOut(phrases, elected.members, place, seat.keptOut)),
    ...tie(phrases, elected, seat),
  ];
}

function representation(phrases: Phrases, { candidate, bloc, isRepresentative, isInGroup }: Seat): Message[] {
  const approvals = phrases.approvals(candidate);
  const ofBloc = bloc ? [say(isRepresentative ? 'seat-bloc-of-first' : 'seat-bloc', { bloc: phrases.bloc(bloc) })] : [];
  if (isRepresentative) return [say(isInGroup ? 'seat-in-group' : 'seat-for-bloc', { approvals }), ...ofBloc];
  // Only under a named rule was there a count without the axiom.
  if (phrases.bylaws.rule === DEFAULT_RULE) return [say('seat-approvals', { approvals }), ...ofBloc];
  return [say('seat-owed-to-axiom', { approvals, demand: phrases.axiomDemand }), ...ofBloc];
}

function figures(phrases: Phrases, { rounds }: Elected, { candidate, votes }: Seat, place: number): Message[] {
  const {
    election,
    bylaws: { goal },
  } = phrases;
  const approvals = phrases.approvals(candidate);
  const figure = formatRoughWeight(election, votes ?? 0);
  if (goal) {
    const { score } = election.candidates[candidate];
    if (goal.name === 'score' && score) return [say('seat-score', { score: formatDecimal(score) })];
    if (goal.name === 'sav')
      return [say('seat-split', { approvals, worth: goal.objective.format(goal.objective.linear[candidate]) })];
    if (votes === undefined) return [say('seat-approvals', { approvals })];
    if (goal.merit === 'coverage') return [say('seat-coverage', { approvals, alone: figure })];
    return [say('seat-points', { approvals, points: figure }), say('ballots-diminish')];
  }
  const round = rounds?.[place];
  const counted = phrases.howCounted(candidate, round?.winner ?? { votes: votes ?? 0 });
  const won = say('seat-won', {
    isRound: !!round,
    number: place + 1,
    votes: say('votes', { votes: figure }),
    counted,
    approvals,
  });
  const next = round?.runnerUp;
  if (!next) return [won];
  return [
    won,
    say('seat-runner-up', { candidate: phrases.id(next.candidate), votes: formatRoughWeight(election, next.votes) }),
  ];
}

/** It is only said with an obstacle that the exchange really meets. */
function keptOut(phrases: Phrases, members: readonly Candidate[], place: number, rival: Candidate): Message[] {
  const { kind, goal, requirements } = phrases.bylaws;
  const saying = (obstacle: string): Message =>
    say('seat-kept-out', { who: phrases.who(rival), isByScore: !!goal, obstacle, demand: phrases.axiomDemand });
  const obstacles = phrases.obstacles(members, members.with(place, rival), rival);
  if (obstacles.length > 0) return [saying('requirement'), ...obstacles];
  if (kind === 'extend') return [saying('method')];
  const able = completers(phrases.election, members.toSpliced(place, 1), [rival], requirements.levels);
  return able.length === 0 ? [saying('axiom')] : [];
}

function tie(
  phrases: Phrases,
  { members, alternative }: Elected,
  { candidate, tiedWith, isTieOfCommittees }: Seat,
): Message[] {
  if (tiedWith.count === 0) return [];
  const rivals = phrases.ids(tiedWith.named);
  if (!isTieOfCommittees) {
    // Under an objective, rivals with other approvals only tie as part of a committee.
    const arePeers =
      !phrases.bylaws.goal || tiedWith.named.every((rival) => phrases.support[rival] === phrases.support[candidate]);
    const data = { rivals, rivalsCount: tiedWith.count };
    return [
      arePeers ? say('seat-tied', data) : say('seat-swap-tied', { ...data, count: tiedWith.count }),
      phrases.tieBreak,
    ];
  }
  const staying = new Set(alternative);
  const leaving = phrases.ids(members.filter((member) => !staying.has(member)));
  return [say('seat-committees-tied', { joining: rivals, joiningCount: tiedWith.count, leaving }), phrases.tieBreak];
}
