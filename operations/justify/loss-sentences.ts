import { say, type Message } from '../../messages/message.js';
import { rounded } from '../../messages/render.js';
import { eachViolation } from '../../src/axioms/ejr-plus.js';
import { remembered } from '../../src/collections.js';
import type { Contest } from '../../src/committees/contests.js';
import type { Elected } from '../../src/committees/elect.js';
import { isCommittee } from '../../src/committees/recount.js';
import type { Seat } from '../../src/committees/seat.js';
import type { Loss, LostTie } from '../../src/committees/why-not.js';
import { formatRoughWeight, type Candidate } from '../../src/election/election.js';
import { MIN_SUPPORT } from '../../src/election/minimum.js';
import type { Goal } from '../../src/requirements/bylaws.js';
import { AXIOM, BALANCE } from '../../src/requirements/pointers.js';
import { limitsSeats, seatsOf, type Requirement } from '../../src/requirements/requirements.js';
import { shortfallSentences } from './board-answer.js';
import { listed, type Phrases } from './phrases.js';

const MOST_CAUSES = 4;

/** Whether the other committee breaks this requirement only at caps that do not count the candidate. */
function capsOnlyOthers({ limits }: Requirement, other: readonly Candidate[], candidate: Candidate): boolean {
  const seated = new Set(other);
  return limits.every(({ candidates, min = 0, max = Infinity }) => {
    const seats = seatsOf(candidates, seated);
    return seats >= min && (seats <= max || !candidates.includes(candidate));
  });
}

/** Tells a loser what kept them out, and what seating them would have cost. */
export class LossSentences {
  private readonly members: readonly Candidate[];
  private readonly seated: ReadonlySet<Candidate>;
  private readonly value: bigint;
  private readonly imbalance: number;
  private readonly blocsLeftShort = new Map<readonly Candidate[], Message[]>();

  constructor(
    private readonly phrases: Phrases,
    private readonly elected: Elected,
    private readonly seats: readonly Seat[],
  ) {
    this.members = elected.members;
    this.seated = new Set(this.members);
    this.value = phrases.bylaws.goal?.objective.valueOf(this.members) ?? 0n;
    this.imbalance = phrases.imbalance(this.members);
  }

  of(loss: Loss, contest: Contest | undefined, tie: LostTie | undefined): Message[] {
    const { goal, requirements } = this.phrases.bylaws;
    const who = this.phrases.who(loss.candidate);
    if (requirements.excluded.has(loss.candidate))
      return [say('loss-excluded', { who, wouldWin: loss.blockedBy.length > 0 })];
    const { election } = this.phrases;
    if (election.minimum?.struck.has(loss.candidate)) {
      const wouldWin = loss.blockedBy.some(({ pointer }) => pointer === MIN_SUPPORT);
      return [say('loss-below-minimum', { who, wouldWin }), ...shortfallSentences(election, loss.candidate)];
    }
    // Under an objective, the comparison of the two committees already shows a tie.
    if (tie && !goal) return [...this.tie(who, tie), ...this.obstacles(loss, who)];
    const obstacles = this.obstacles(loss, who);
    return [...(obstacles.length > 0 ? obstacles : this.onVotes(loss, who)), ...this.cost(loss, contest)];
  }

  private tie(who: Message, { place, isDirect }: LostTie): Message[] {
    const { phrases } = this;
    const { candidate: holder, isRepresentative } = this.seats[place];
    if (isRepresentative) return [say('loss-stand-in', { who, rival: phrases.who(holder) })];
    const number = place + 1;
    const lost = isDirect
      ? say('loss-tied-seat', { who, rival: phrases.id(holder), isRound: !!this.elected.rounds, number })
      : say('loss-tied-round', { who, number });
    return [lost, phrases.tieBreak];
  }

  /** Empty if the requirements are not to blame. */
  private obstacles({ candidate, blockedBy, unrestricted }: Loss, who: Message): Message[] {
    const { phrases, members } = this;
    const { hard } = phrases.bylaws.requirements;
    if (blockedBy.length === 0) {
      if (!unrestricted) return [];
      const causes = [...phrases.obstacles(members, unrestricted, candidate), ...this.axiom(unrestricted)];
      return [say('loss-blocked-together', { who }), ...causes];
    }
    const causes = blockedBy.slice(0, MOST_CAUSES).flatMap(({ pointer, members: other }) => {
      if (pointer === AXIOM) return this.axiom(other);
      if (pointer === BALANCE) return phrases.balance(members);
      return hard
        .filter((one) => one.pointer === pointer)
        .map((one) => phrases.requirement(one, members, other, candidate));
    });
    const isIndirect = blockedBy.every(({ pointer, members: other }) =>
      hard.some((one) => one.pointer === pointer && capsOnlyOthers(one, other, candidate)),
    );
    const own = { candidate: phrases.id(candidate) };
    return [
      say('loss-blocked', { who, count: blockedBy.length }),
      ...causes,
      ...(isIndirect ? [say('loss-knock-on', own)] : []),
      ...(unrestricted ? [] : [say('loss-also-unrestricted', own)]),
    ];
  }

  private onVotes({ candidate, instead }: Loss, who: Message): Message[] {
    const { phrases, members } = this;
    const { requirements } = phrases.bylaws;
    if (!limitsSeats(requirements)) return [say('loss-plain', { who })];
    // A limit that is full says why the comparison is with this member, and not with the weakest one.
    const isFull = ({ limits }: Requirement): boolean =>
      limits.some(({ candidates, max }) => candidates.includes(candidate) && seatsOf(candidates, this.seated) === max);
    const full = instead === null ? [] : requirements.hard.filter(isFull).slice(0, MOST_CAUSES);
    const causes = full.map((one) => phrases.requirement(one, members, [...members, candidate], candidate));
    return [say('loss-unrestricted', { who }), ...causes];
  }

  /** The bloc that the other committee would leave short. */
  private axiom(other: readonly Candidate[]): Message[] {
    const { phrases } = this;
    // A recount that struck others, or filled other seats, speaks of another election.
    const { minimum, k } = phrases.election;
    if (other.length !== k || other.some((member) => minimum?.struck.has(member))) return [];
    return remembered(this.blocsLeftShort, other, () => {
      const [bloc] = eachViolation(phrases.election, other, phrases.bylaws.requirements.levels);
      return bloc ? [say('required-axiom', { demand: phrases.axiomDemand, bloc: phrases.bloc(bloc) })] : [];
    });
  }

  private cost({ candidate, instead, value, conflict = [], blockedBy }: Loss, contest: Contest | undefined): Message[] {
    const { phrases, members } = this;
    const own = { candidate: phrases.id(candidate) };
    if (instead === 'missed') return [say('loss-missed', own)];
    if (!isCommittee(instead)) {
      const demands = listed(conflict, ({ demand }) => demand);
      return [conflict.length > 0 ? say('loss-conflict', { ...own, demands }) : say('loss-impossible', own)];
    }
    const staying = new Set(instead);
    const leaving = members.filter((member) => !staying.has(member));
    const joining = [candidate, ...instead.filter((member) => member !== candidate && !this.seated.has(member))];
    const exchange = { joining: phrases.ids(joining), leaving: phrases.whoAll(leaving) };
    const imbalance = phrases.imbalance(instead);
    if (imbalance > this.imbalance) {
      const effect = say('effect-imbalance', { ours: this.imbalance, theirs: imbalance });
      const isSaid = blockedBy.some(({ pointer }) => pointer === BALANCE);
      return [say('loss-swap', { ...exchange, effect }), ...(isSaid ? [] : [say('loss-balance-first')])];
    }
    const { goal } = phrases.bylaws;
    if (goal && value !== undefined) {
      const [effect, ...remarks] = this.difference(goal, value);
      return [say('loss-swap', { ...exchange, effect }), ...remarks];
    }
    const reserved = say('loss-reserved', { ...own, ...exchange });
    if (contest) return [...this.contest(candidate, contest), ...(leaving.length > 1 ? [reserved] : [])];
    const { isRepresentative, isInGroup, reason } = this.seats[members.indexOf(leaving[0])];
    if (!isRepresentative || reason === 'included') return [reserved];
    return [
      reserved,
      say(isInGroup ? 'loss-to-group' : 'loss-to-representative', { candidate: phrases.id(leaving[0]) }),
    ];
  }

  /** The effect on the committee's score, and any remark on it. */
  private difference({ name, merit, objective }: Goal, value: bigint): Message[] {
    const totals = { theirs: objective.format(value), ours: objective.format(this.value) };
    if (value >= this.value && this.phrases.bylaws.kind === 'extend') return [say('effect-not-compared', totals)];
    if (value === this.value) return [say('effect-same', { ours: totals.ours }), this.phrases.tieBreak];
    if (name === 'score') return [say('effect-score', totals)];
    const gap = objective.format(this.value - value);
    if (Number(gap) === 0) return [say('effect-tiny')];
    if (merit === 'coverage') return [say('effect-coverage', { gap, ...totals })];
    if (name === 'av' || name === 'approvals') return [say('effect-approvals', { gap, ...totals })];
    const [theirs, ours] = toldApart(totals.theirs, totals.ours);
    return [say('effect-points', { gap, theirs, ours }), say(objective.curve ? 'ballots-diminish' : 'ballots-split')];
  }

  private contest(loser: Candidate, { seat, own, winner, outcome }: Contest): Message[] {
    const { phrases } = this;
    const candidate = phrases.id(loser);
    const round = {
      isRound: !!this.elected.rounds,
      number: seat + 1,
      candidate,
      rival: phrases.who(this.members[seat]),
    };
    const [theirs, ours] = toldApart(
      formatRoughWeight(phrases.election, winner.votes),
      formatRoughWeight(phrases.election, own.votes),
    );
    const lastRoom = (how: string): Message => say('loss-last-room', { ...round, theirs, own: ours, outcome: how });
    if (outcome === 'ahead') return [say('loss-passed-over', { ...round, votes: say('votes', { votes: theirs }) })];
    if (outcome === 'tied') return [lastRoom('tied'), phrases.tieBreak];
    if (own.completion !== winner.completion)
      return [lastRoom('unaffordable'), say('loss-unaffordable', { candidate })];
    const isDiscounted = phrases.howCounted(loser, own) === 'discounted';
    return [lastRoom(theirs === ours ? 'close' : 'behind'), ...(isDiscounted ? [say('ballots-discounted')] : [])];
  }
}

/** Two figures, rounded unless that would hide their difference. */
function toldApart(first: string, second: string): [string, string] {
  return first !== second && rounded(first) === rounded(second) ? [first, second] : [rounded(first), rounded(second)];
}
