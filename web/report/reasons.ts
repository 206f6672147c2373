import { say, type Message } from '../../messages/message.js';
import { appendTo } from '../../src/collections.js';
import type { Bylaws } from './demands.js';
import type { Field, Runner } from './field.js';
import type { Outcome } from './outcome.js';
import { namesStandIns, type DecidingTie } from './ties.js';

/** A few words to scan, and then the figures. */
export interface Reason {
  lead?: Message;
  detail: Message[];
}

export class Reasons {
  private readonly excluded: ReadonlySet<string>;
  private readonly bylaws: Bylaws;
  private readonly hasStandIns: boolean;
  private readonly lostTo = new Map<string, string[]>();

  constructor(
    outcome: Outcome,
    private readonly field: Field,
    ties: readonly DecidingTie[],
  ) {
    this.bylaws = outcome.request.committee ?? {};
    this.excluded = new Set(this.bylaws.exclude?.map(String));
    this.hasStandIns = namesStandIns(outcome);
    for (const { winners, rivals } of ties)
      for (const rival of rivals) for (const winner of winners) appendTo(this.lostTo, rival, winner);
  }

  of(runner: Runner): Reason {
    if (runner.seat) return this.ofMember(runner.seat);
    if (this.excluded.has(runner.id)) return { lead: say('report-excluded'), detail: [] };
    const reason = runner.whyNot ? this.ofLoser(runner.whyNot) : { detail: [this.byFigures(runner)] };
    const winners = this.lostTo.get(runner.id);
    return winners ? { ...reason, lead: say('report-tied-with', { winners }) } : reason;
  }

  private ofMember({ reason, explanation, sentences, tiedWith, tiedCount }: NonNullable<Runner['seat']>): Reason {
    if (reason === 'included') return { lead: say('report-included'), detail: [] };
    const detail = sentences ?? [say('as-written', { text: explanation })];
    if (reason !== 'representation') return { detail };
    const standIns =
      this.hasStandIns && tiedCount > 0 ? [say('report-stand-ins', { others: tiedWith, othersCount: tiedCount })] : [];
    return { lead: say('report-represents'), detail: [...detail, ...standIns] };
  }

  private ofLoser({ reason, message, sentences, blockedBy }: NonNullable<Runner['whyNot']>): Reason {
    const detail = sentences ?? [say('as-written', { text: message })];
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
  private byFigures({ support, place }: Runner): Message {
    if (Number(support) === 0) return say('report-unapproved');
    const { members, runners } = this.field;
    const behind = members.filter((member) => member.place > place).length;
    return say('report-placed', { place, of: runners.length, behind, least: members[members.length - 1].support });
  }
}
