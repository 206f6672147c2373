import { say, type Message } from '../../messages/message.js';
import { appendTo } from '../../src/collections.js';
import type { CommitteeSettings } from './demands.js';
import type { Lineup, StandingCandidate } from './lineup.js';
import type { CountOutcome } from './outcome.js';
import { namesStandIns, type DecidingTie } from './ties.js';

/** A few words to scan, and then the figures. */
export interface RowExplanation {
  lead?: Message;
  detail: Message[];
}

export class RowExplainer {
  private readonly excluded: ReadonlySet<string>;
  private readonly bylaws: CommitteeSettings;
  private readonly hasStandIns: boolean;
  private readonly lostTo = new Map<string, string[]>();

  constructor(
    outcome: CountOutcome,
    private readonly lineup: Lineup,
    ties: readonly DecidingTie[],
  ) {
    this.bylaws = outcome.request.committee ?? {};
    this.excluded = new Set(this.bylaws.exclude?.map(String));
    this.hasStandIns = namesStandIns(outcome);
    for (const { winners, rivals } of ties)
      for (const rival of rivals) for (const winner of winners) appendTo(this.lostTo, rival, winner);
  }

  of(candidate: StandingCandidate): RowExplanation {
    if (candidate.seat) return this.ofMember(candidate.seat);
    if (!candidate.whyNot && this.excluded.has(candidate.id)) return { lead: say('report-excluded'), detail: [] };
    const reason = candidate.whyNot ? this.ofLoser(candidate.whyNot) : { detail: [this.byFigures(candidate)] };
    const winners = this.lostTo.get(candidate.id);
    return winners ? { ...reason, lead: say('report-tied-with', { winners }) } : reason;
  }

  private ofMember({
    reason,
    explanation,
    sentences,
    tiedWith,
    tiedCount,
  }: NonNullable<StandingCandidate['seat']>): RowExplanation {
    if (reason === 'included') return { lead: say('report-included'), detail: [] };
    const detail = sentences ?? [say('as-written', { text: explanation })];
    if (reason !== 'representation') return { detail };
    const standIns =
      this.hasStandIns && tiedCount > 0 ? [say('report-stand-ins', { others: tiedWith, othersCount: tiedCount })] : [];
    return { lead: say('report-represents'), detail: [...detail, ...standIns] };
  }

  private ofLoser({ reason, message, sentences, blockedBy }: NonNullable<StandingCandidate['whyNot']>): RowExplanation {
    // The row and its lead already say that they lost, and that a requirement was the cause.
    const repeats = ({ code }: Message): boolean =>
      code === 'loss-plain' || (code === 'loss-blocked' && reason === 'requirement');
    const detail = sentences?.filter((said) => !repeats(said)) ?? [say('as-written', { text: message })];
    if (reason !== 'requirement') return { detail };
    const obstacles = new Map(
      blockedBy.map((pointer) => this.obstacle(pointer)).map((one) => [JSON.stringify(one), one]),
    );
    return { lead: say('report-kept-out', { obstacles: [...obstacles.values()] }), detail };
  }

  private obstacle(pointer: string): Message {
    const [, , kind, index] = pointer.split('/');
    const requirement = kind === 'constraints' ? this.bylaws.constraints?.[Number(index)] : this.bylaws.balance;
    return say('report-obstacle', { kind, attribute: requirement?.attribute ?? '' });
  }

  /** Without a recount only the figures are known, so this names no cause. */
  private byFigures({ support, place }: StandingCandidate): Message {
    if (Number(support) === 0) return say('report-unapproved');
    const { members, standing } = this.lineup;
    const behind = members.filter((member) => member.place > place).length;
    return say('report-placed', { place, of: standing.length, behind, least: members[members.length - 1].support });
  }
}
