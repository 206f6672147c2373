import { eachViolation } from '../../src/axioms/ejr-plus.js';
import type { Contest } from '../../src/committees/contests.js';
import type { Elected } from '../../src/committees/elect.js';
import { isCommittee } from '../../src/committees/recount.js';
import type { Loss } from '../../src/committees/why-not.js';
import { formatRoughWeight, type Candidate } from '../../src/election/election.js';
import type { Goal } from '../../src/requirements/bylaws.js';
import { AXIOM, BALANCE, isExclude, isInclude } from '../../src/requirements/pointers.js';
import { limitsSeats, namedBy, seatsOf, type Requirement } from '../../src/requirements/requirements.js';
import { amount, listed, rounded, type Phrases } from './phrases.js';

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
export class LossWords {
  private readonly members: readonly Candidate[];
  private readonly seated: ReadonlySet<Candidate>;
  private readonly value: bigint;
  private readonly imbalance: number;
  private readonly axiomWords = new Map<readonly Candidate[], string[]>();

  constructor(
    private readonly phrases: Phrases,
    private readonly elected: Elected,
  ) {
    this.members = elected.members;
    this.seated = new Set(this.members);
    this.value = phrases.bylaws.goal?.objective.valueOf(this.members) ?? 0n;
    this.imbalance = phrases.imbalance(this.members);
  }

  message(loss: Loss, contest: Contest | undefined): string {
    const { phrases } = this;
    if (!phrases.bylaws.requirements.excluded.has(loss.candidate))
      return [...this.cause(loss), ...this.cost(loss, contest)].join(' ');
    const otherwise =
      loss.blockedBy.length > 0
        ? 'would otherwise have won a seat'
        : 'would not have won a seat if that exclusion alone were lifted';
    return `${phrases.withApprovals([loss.candidate])} was excluded by the organiser, and ${otherwise}.`;
  }

  private cause({ candidate, blockedBy, unrestricted, instead }: Loss): string[] {
    const { phrases, members } = this;
    const { hard } = phrases.bylaws.requirements;
    const who = phrases.withApprovals([candidate]);
    if (blockedBy.length > 0) {
      const but =
        blockedBy.length === 1
          ? 'but for one requirement'
          : `if any one of ${blockedBy.length} requirements were dropped`;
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
      const knockOn = `That changed who else sits, and with it the contest for ${phrases.name(candidate)}.`;
      return [`${who} would have won a seat ${but}.`, ...causes, ...(isIndirect ? [knockOn] : [])];
    }
    if (unrestricted) {
      const causes = [...phrases.obstacles(members, unrestricted, candidate), ...this.axiom(unrestricted)];
      return [
        `${who} was kept out by several requirements together, and dropping just one would not have helped.`,
        ...causes,
      ];
    }
    if (!limitsSeats(phrases.bylaws.requirements)) return [`${who} did not win a seat.`];
    // A limit that is full says why the comparison is with this member, and not with the weakest one.
    const full = hard.filter(({ limits }) =>
      limits.some(({ candidates, max }) => candidates.includes(candidate) && seatsOf(candidates, this.seated) === max),
    );
    const causes =
      instead === null
        ? []
        : full
            .slice(0, MOST_CAUSES)
            .map((one) => phrases.requirement(one, members, [...members, candidate], candidate));
    return [`${who} would not have won a seat even without the requirements.`, ...causes];
  }

  /** The bloc that the other committee would leave short. */
  private axiom(other: readonly Candidate[]): string[] {
    const { phrases } = this;
    const known = this.axiomWords.get(other);
    if (known) return known;
    const [bloc] = eachViolation(phrases.election, other, phrases.bylaws.requirements.levels);
    const words = bloc ? [`The committee must satisfy ${phrases.axiom}, and without that, ${phrases.bloc(bloc)}.`] : [];
    this.axiomWords.set(other, words);
    return words;
  }

  private cost({ candidate, instead, value, conflict = [], blockedBy }: Loss, contest: Contest | undefined): string[] {
    const { phrases, members } = this;
    const name = phrases.name(candidate);
    if (instead === 'missed') return [`The method "extend" finds no committee with ${name}, though one exists.`];
    if (!isCommittee(instead)) {
      const demands = conflict.length > 0 ? listed(conflict, (one) => this.demand(one)) : 'meet the requirements';
      return [`No committee with ${name} can ${demands}.`];
    }
    const staying = new Set(instead);
    const leaving = members.filter((member) => !staying.has(member));
    const joining = [candidate, ...instead.filter((member) => member !== candidate && !this.seated.has(member))];
    const swap = `With ${phrases.names(joining)} in place of ${phrases.withApprovals(leaving)}`;
    const imbalance = phrases.imbalance(instead);
    if (imbalance > this.imbalance) {
      const balance = blockedBy.some(({ pointer }) => pointer === BALANCE) ? '' : ' The balance ranks above the votes.';
      return [
        `${swap}, the gap in seats that the balance allows would grow from ${this.imbalance} to ${imbalance}.${balance}`,
      ];
    }
    const { goal } = phrases.bylaws;
    if (goal && value !== undefined) return [`${swap}, ${this.difference(goal, value)}`];
    const possible = `With a seat kept for ${name}, the count would seat ${phrases.names(joining)} in place of ${phrases.withApprovals(leaving)}.`;
    if (contest) return [this.contest(candidate, contest), ...(leaving.length > 1 ? [possible] : [])];
    const first = this.elected.seats.find((seat) => seat.candidate === leaving[0]);
    return first?.isCore
      ? [
          possible,
          `${phrases.name(first.candidate)} is in the group that represents every large bloc, which is seated first.`,
        ]
      : [possible];
  }

  private demand(requirement: Requirement): string {
    if (isInclude(requirement)) return `include ${this.phrases.name(namedBy(requirement))}`;
    return isExclude(requirement) ? `exclude ${this.phrases.name(namedBy(requirement))}` : requirement.phrase;
  }

  private difference({ name, merit, objective }: Goal, value: bigint): string {
    const [theirs, ours] = [objective.format(value), objective.format(this.value)];
    const isQuick = this.phrases.bylaws.method === 'extend';
    if (value >= this.value && isQuick)
      return `the committee would score ${theirs} against ${ours}, but the method "extend" does not compare whole committees.`;
    if (value === this.value) return `the committee would score the same, ${rounded(ours)}. ${this.phrases.tieBreak}`;
    if (name === 'score') return `the committee's total score would fall from ${ours} to ${theirs}.`;
    const gap = objective.format(this.value - value);
    if (Number(gap) === 0) return 'the committee would score less, though by under a millionth.';
    if (merit === 'coverage')
      return `the voters who approve a member would weigh ${gap} less: ${theirs} against ${ours}.`;
    if (name === 'av' || name === 'approvals')
      return `the committee would have ${amount(gap, 'approval')} less: ${theirs} against ${ours}.`;
    const totals =
      rounded(theirs) === rounded(ours) ? `${theirs} against ${ours}` : `${rounded(theirs)} against ${rounded(ours)}`;
    const why = objective.curve
      ? 'A ballot counts less for each further member that it approves.'
      : 'Each ballot is split among those it approves.';
    return `the committee would score ${rounded(gap)} less: ${totals}. ${why}`;
  }

  private contest(candidate: Candidate, { seat, own, winner, outcome }: Contest): string {
    const { phrases } = this;
    const [name, rival] = [phrases.name(candidate), phrases.withApprovals([this.members[seat]])];
    const where = `${this.elected.rounds ? 'Round' : 'Seat'} ${seat + 1}`;
    const isClose = outcome !== 'tied' && phrases.votes(own.votes) === phrases.votes(winner.votes);
    const [theirs, mine] = [winner, own].map(({ votes }) =>
      isClose ? formatRoughWeight(phrases.election, votes) : phrases.votes(votes),
    );
    const won = `went to ${rival} with ${amount(theirs, 'vote')}`;
    if (outcome === 'ahead')
      return `${where} ${won}. ${name} ranked higher, but was passed over to meet the requirements.`;
    const last = `${where} was the last with room for ${name}, and ${won}`;
    if (outcome === 'tied') return `${last}, exactly as many as ${name} had. ${phrases.tieBreak}`;
    if (own.completion !== winner.completion)
      return `${last}. The supporters of ${name} had too little of their equal shares left to pay for a seat.`;
    const isDiscounted = amount(mine, 'approval') !== phrases.approvals(candidate);
    const why = isDiscounted ? ' Ballots count for less once they have helped to elect a member.' : '';
    return `${last} against ${theirs === mine ? 'very slightly fewer' : mine}.${why}`;
  }
}
