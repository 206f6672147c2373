import type { JustifyRequest } from '../../openapi/justify.js';
import { descending } from '../../src/arithmetic.js';
import type { UnservedBloc } from '../../src/axioms/ejr-plus.js';
import { remembered } from '../../src/collections.js';
import { formatRoughWeight, formatWeight, type Candidate, type Election } from '../../src/election/election.js';
import type { Bylaws } from '../../src/requirements/bylaws.js';
import { Headcount } from '../../src/requirements/headcount.js';
import { BALANCE, isExclude, isInclude } from '../../src/requirements/pointers.js';
import { holdersByValue } from '../../src/requirements/read.js';
import { isWithin, meets, namedBy, seatsOf, type Requirement } from '../../src/requirements/requirements.js';
import { counted, joined, shortened } from '../../src/wording.js';

const MOST_LISTED = 5;
const LONGEST_NAME = 80;

/** "A, B and C", cut short so that it cannot flood the answer. */
export function listed<T>(items: readonly T[], inWords: (item: T, i: number) => string, count = items.length): string {
  const words = items.slice(0, MOST_LISTED).map(inWords);
  if (count > MOST_LISTED) words.push(`${count - MOST_LISTED} more`);
  return joined(words);
}

export const amount = (figure: string, noun: string): string => `${figure} ${noun}${figure === '1' ? '' : 's'}`;

/** Two decimals are enough to read, unless they would hide the figure. */
export function rounded(figure: string): string {
  return /\.\d{3}/.test(figure) && Number(figure) >= 0.1 && Number(figure) < 1e12
    ? String(Number(Number(figure).toFixed(2)))
    : figure;
}

const brief = (text: string): string => shortened(text, LONGEST_NAME);

/** The parts from which the reasons of winners and losers are put together. */
export class Phrases {
  private readonly values = new Map<string, string[]>();

  constructor(
    readonly election: Election,
    readonly bylaws: Bylaws,
    private readonly request: Pick<JustifyRequest, 'committee' | 'lots'>,
    readonly support: readonly bigint[],
  ) {}

  get axiom(): string {
    return this.bylaws.requirements.axiom.toUpperCase();
  }

  get tieBreak(): string {
    return `Ties go to whoever comes first ${this.request.lots === undefined ? 'in the order of the candidates' : 'in the order drawn by lot'}.`;
  }

  name(candidate: Candidate): string {
    const { id, name } = this.election.candidates[candidate];
    return brief(name?.trim() ? name : id);
  }

  names(candidates: readonly Candidate[], count?: number): string {
    return listed(candidates, (candidate) => this.name(candidate), count);
  }

  approvals(candidate: Candidate): string {
    return amount(formatWeight(this.election, this.support[candidate]), 'approval');
  }

  /** "Ann (9 approvals) and Bo (7)", with the most approved first. */
  withApprovals(candidates: readonly Candidate[]): string {
    const { election, support } = this;
    return listed(
      candidates.toSorted((a, b) => descending(support[a], support[b])),
      (c, i) => `${this.name(c)} (${i === 0 ? this.approvals(c) : formatWeight(election, support[c])})`,
    );
  }

  votes(votes: number): string {
    return rounded(formatRoughWeight(this.election, votes));
  }

  bloc({ candidate, level, weight }: UnservedBloc): string {
    const lack =
      level === 1 ? 'would have no member whom they approve' : `would each approve fewer than ${level} members`;
    return `supporters of ${this.name(candidate)} with a weight of ${formatWeight(this.election, weight)}, enough for ${counted(level, 'seat')}, ${lack}`;
  }

  imbalance(members: readonly Candidate[]): number {
    return new Headcount(this.election, this.bylaws.requirements, members).imbalance;
  }

  /** A sentence for each limit on seats, and for the balance, that the members meet and the other committee does not. */
  obstacles(members: readonly Candidate[], other: readonly Candidate[], newcomer: Candidate): string[] {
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
  ): string {
    if (isInclude(requirement))
      return `The organiser required a seat for ${this.withApprovals([namedBy(requirement)])}.`;
    if (isExclude(requirement)) return `The organiser excluded ${this.withApprovals([namedBy(requirement)])}.`;
    const [seated, rivals] = [new Set(members), new Set(other)];
    const broken = requirement.limits.flatMap((limit, i) =>
      isWithin(seatsOf(limit.candidates, rivals), limit) ? [] : [i],
    );
    if (broken.length === 0) return `The committee must ${requirement.phrase}.`;
    const hasNewcomer = (i: number): boolean => requirement.limits[i].candidates.includes(newcomer);
    const index = broken.find(hasNewcomer) ?? broken[0];
    const { candidates, min = 0, max = Infinity } = requirement.limits[index];
    const holders = candidates.filter((candidate) => seated.has(candidate));
    const whom = `candidates whose ${this.label(requirement, index)}`;
    const isOver = seatsOf(candidates, rivals) > max;
    if (isOver && max === 0) return `No seat may go to ${whom}.`;
    const demand = isOver ? `At most ${counted(max, 'seat')} may` : `At least ${counted(min, 'seat')} must`;
    if (holders.length === 0) return `${demand} go to ${whom}.`;
    const seats = holders.length !== (isOver ? max : min) ? holders.length : holders.length === 1 ? 'it' : 'they';
    return `${demand} go to ${whom}, and ${seats} went to ${this.withApprovals(holders)}.`;
  }

  balance(members: readonly Candidate[]): string {
    const { attribute = '', values } = this.request.committee?.balance ?? {};
    const labels = values ? [...new Set(values.map(String))] : this.valuesOf(attribute);
    const seated = new Set(members);
    const split = listed(
      this.bylaws.requirements.classes,
      (holders, i) => `${seatsOf(holders, seated)} for ${brief(labels[i])}`,
    );
    return `The seats must be split as evenly as possible by ${brief(attribute)}, which gave ${split}.`;
  }

  private label({ pointer }: Requirement, limit: number): string {
    const { attribute = '', value } = this.request.committee?.constraints?.[Number(pointer.split('/').at(-1))] ?? {};
    return `${brief(attribute)} is ${brief(String(value ?? this.valuesOf(attribute)[limit]))}`;
  }

  private valuesOf(attribute: string): string[] {
    return remembered(this.values, attribute, () => [...holdersByValue(this.election, attribute, BALANCE).keys()]);
  }
}
