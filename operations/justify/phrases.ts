import { say, type Message } from '../../messages/message.js';
import { inWords } from '../../messages/render.js';
import { API_STYLE, type Style } from '../../messages/style.js';
import { descending } from '../../src/arithmetic.js';
import type { UnservedBloc } from '../../src/axioms/ejr-plus.js';
import { approvalsAsCast, formatWeight, idsOf, type Candidate, type Election } from '../../src/election/election.js';
import type { Bylaws } from '../../src/requirements/bylaws.js';
import { Headcount } from '../../src/requirements/headcount.js';
import { isExclude, isInclude } from '../../src/requirements/pointers.js';
import {
  axiomRequirement,
  isWithin,
  meets,
  namedBy,
  seatsOf,
  type Requirement,
} from '../../src/requirements/requirements.js';
import type { Standing } from '../../src/rules/ranking.js';

const MOST_LISTED = 5;

/** The first few, and how many more there are. */
export function listed<T>(items: readonly T[], each: (item: T, i: number) => Message): Message[] {
  const more = items.length - MOST_LISTED;
  return [...items.slice(0, MOST_LISTED).map(each), ...(more > 0 ? [say('list-more', { count: more })] : [])];
}

/** The parts from which the reasons of winners and losers are put together. */
export class Phrases {
  private readonly style: Style;
  readonly approvalsAsCast: readonly string[];

  constructor(
    readonly election: Election,
    readonly bylaws: Bylaws,
    private readonly isByLot: boolean,
    readonly support: readonly bigint[],
  ) {
    this.approvalsAsCast = approvalsAsCast(election, support);
    const names = new Map<string, string>();
    for (const { id, name } of [...election.candidates, ...election.sitting]) if (name?.trim()) names.set(id, name);
    this.style = Object.assign({ nameOf: (id: string) => names.get(id) ?? id }, API_STYLE);
  }

  /** The API's English, with the candidates by name. */
  inWords(sentences: readonly Message[]): string {
    return inWords(sentences, this.style);
  }

  get axiomDemand(): Message {
    return axiomRequirement(this.bylaws.requirements.axiom).demand;
  }

  get tieBreak(): Message {
    return say('tie-break', { isByLot: this.isByLot });
  }

  id(candidate: Candidate): string {
    return this.election.candidates[candidate].id;
  }

  ids(candidates: readonly Candidate[]): string[] {
    return idsOf(this.election, candidates);
  }

  approvals(candidate: Candidate): Message {
    return say('approvals', { support: this.approvalsAsCast[candidate] });
  }

  /** "Ann (9 approvals)", or "Ann (9)" further on in a list. */
  who(candidate: Candidate, place = 0): Message {
    const data = { candidate: this.id(candidate), support: this.approvalsAsCast[candidate] };
    return say(place === 0 ? 'with-approvals' : 'with-figure', data);
  }

  /** With the most approved first. */
  whoAll(candidates: readonly Candidate[]): Message[] {
    const sorted = candidates.toSorted((a, b) => descending(this.support[a], this.support[b]));
    return listed(sorted, (candidate, place) => this.who(candidate, place));
  }

  /** Why a candidate's votes in a round are not their approvals, if they are not. */
  howCounted(candidate: Candidate, { votes, completion }: Standing): 'whole' | 'discounted' | 'converted' {
    const support = Number(this.support[candidate]);
    if (Math.abs(votes - support) <= 1e-9 * support) return 'whole';
    return completion ? 'converted' : 'discounted';
  }

  bloc({ candidate, level, weight }: UnservedBloc): Message {
    return say('bloc-left-short', {
      candidate: this.id(candidate),
      weight: formatWeight(this.election, weight),
      level,
    });
  }

  imbalance(members: readonly Candidate[]): number {
    return new Headcount(this.election, this.bylaws.requirements, members).imbalance;
  }

  /** A sentence for each limit on seats, and for the balance, that the members meet and the other committee does not. */
  obstacles(members: readonly Candidate[], other: readonly Candidate[], newcomer: Candidate): Message[] {
    const { hard, classes } = this.bylaws.requirements;
    const seated = new Set(other);
    const broken = hard.filter((requirement) => !meets(requirement, seated)).slice(0, MOST_LISTED);
    const isLessEven = classes.length > 0 && this.imbalance(other) > this.imbalance(members);
    return [
      ...broken.map((one) => this.requirement(one, members, other, newcomer)),
      ...(isLessEven ? [this.balance(members)] : []),
    ];
  }

  /** What a requirement demands where the newcomer's committee breaks it, and who holds the seats in question. */
  requirement(
    requirement: Requirement,
    members: readonly Candidate[],
    other: readonly Candidate[],
    newcomer: Candidate,
  ): Message {
    if (isInclude(requirement)) return say('required-seat', { who: this.who(namedBy(requirement)) });
    if (isExclude(requirement)) return say('required-exclusion', { who: this.who(namedBy(requirement)) });
    const { limits, over, demand } = requirement;
    const rivals = new Set(other);
    const broken = limits.flatMap((limit, i) => (isWithin(seatsOf(limit.candidates, rivals), limit) ? [] : [i]));
    if (broken.length === 0 || !over) return say('required-demand', { demand });
    const index = broken.find((i) => limits[i].candidates.includes(newcomer)) ?? broken[0];
    const { candidates, max = Infinity } = limits[index];
    const { value, sitting } = over.values[index];
    const whom = { attribute: over.attribute, value };
    const bound = seatsOf(candidates, rivals) > max ? 'max' : 'min';
    const limit = over[bound] ?? 0;
    if (limit === 0) return say('required-no-seat', whom);
    const seated = new Set(members);
    const holders = candidates.filter((candidate) => seated.has(candidate));
    const held = holders.length;
    const isAtLimit = held === limit && sitting.length === 0;
    const said = say('required-limit', { bound, limit, held, isAtLimit, holders: this.whoAll(holders), ...whom });
    return sitting.length === 0 ? said : say('required-with-sitting', { limit: said, sitting, count: sitting.length });
  }

  balance(members: readonly Candidate[]): Message {
    const { classes, balance: { attribute = '', values = [] } = {} } = this.bylaws.requirements;
    const seated = new Set(members);
    const split = listed(classes, (holders, i) =>
      say('seats-for-value', { seats: seatsOf(holders, seated) + values[i].sitting.length, value: values[i].value }),
    );
    return say('required-balance', { attribute, split, hasSitting: this.election.sitting.length > 0 });
  }
}
