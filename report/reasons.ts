import { dataOf, say, type Message } from '../messages/message.js';
import { appendTo } from '../src/collections.js';
import { requirementAt, type CommitteeSettings } from './demands.js';
import type { Lineup, StandingCandidate } from './lineup.js';
import type { CountOutcome } from './outcome.js';
import { namesStandIns, type DecidingTie } from './ties.js';

/** A few words to scan, and then the figures. */
export interface RowExplanation {
  lead?: Message;
  detail: Message[];
  /** What a project's supporters had paid for. It is long, so it folds away. */
  payments?: Message;
}

/** The recount is told to include those who stay, but that was no choice of the organiser's. */
function asStaying<Part>(part: Part): Part {
  if (Array.isArray(part)) return part.map(asStaying) as Part;
  if (typeof part !== 'object' || part === null || !('code' in part && 'data' in part)) return part;
  const { code, data } = part as Message;
  if (code === 'loss-conflict')
    return { code, data: { ...data, demands: keptTogether(data.demands as Message[]) } } as Part;
  const inner = Object.fromEntries(Object.entries(data).map(([name, value]) => [name, asStaying(value)]));
  return { code: code === 'required-seat' ? 'report-vacancy-kept-seat' : code, data: inner } as Part;
}

function keptTogether(demands: readonly Message[]): Message[] {
  const ids = demands.flatMap((demand) => dataOf(demand, 'demand-include')?.candidate ?? []);
  const others = demands.filter(({ code }) => code !== 'demand-include');
  return ids.length > 0 ? [say('report-vacancy-demand', { ids }), ...others] : others;
}

export class RowExplainer {
  private readonly isVacancy: boolean;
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
    this.isVacancy = outcome.vacancy !== undefined;
    this.excluded = new Set(this.bylaws.exclude?.map(String));
    this.hasStandIns = namesStandIns(outcome);
    for (const { winners, rivals } of ties)
      for (const rival of rivals) for (const winner of winners) appendTo(this.lostTo, rival, winner);
  }

  of(candidate: StandingCandidate): RowExplanation {
    const { lead, detail } = this.inAnyCount(candidate);
    const payments = detail.find(({ code }) => code === 'unfunded-spent-on');
    const rest = detail.filter((said) => said !== payments);
    return { lead, detail: this.isVacancy ? asStaying(rest) : rest, payments };
  }

  private inAnyCount(candidate: StandingCandidate): RowExplanation {
    if (candidate.origin) return { lead: say('report-vacancy-origin', { origin: candidate.origin }), detail: [] };
    if (candidate.seat) return this.ofMember(candidate.seat);
    if (candidate.struckAs === 'benchmark') return { lead: say('report-benchmark'), detail: [] };
    if (candidate.struckAs === 'below')
      return {
        lead: say('report-below-minimum'),
        detail: candidate.whyNot ? this.ofLoser(candidate.whyNot).detail : [],
      };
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
    if (reason === 'included')
      return { lead: say('report-included'), detail: sentences?.filter(({ code }) => code === 'seat-term') ?? [] };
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
    const { kind, index } = requirementAt(pointer);
    if (kind === 'include' && this.isVacancy) return say('report-vacancy-obstacle');
    const requirement = kind === 'constraints' ? this.bylaws.constraints?.[index] : this.bylaws.balance;
    return say('report-obstacle', { kind, attribute: requirement?.attribute ?? '' });
  }

  /** Without a recount only the figures are known, so this names no cause. */
  private byFigures({ support, place }: StandingCandidate): Message {
    if (Number(support) === 0) return say('report-unapproved');
    const { members, standing } = this.lineup;
    const behind = members.filter((member) => member.place > place).length;
    return say('report-placed', { place, of: standing.length, behind, least: members.at(-1)?.support ?? '0' });
  }
}
