import { LANGUAGES, localStyle, type LanguageTag, type LocalStyle } from '../messages/languages.js';
import type { Style } from '../messages/style.js';
import type { AnyJustifyAnswer, AnyJustifyRequest } from '../openapi/justify.js';
import { appendTo } from '../src/collections.js';
import type { CandidateDetails } from '../src/election/input.js';
import { REACTIONS } from '../src/election/reactions.js';
import { isCostTitle } from '../src/formats/money.js';
import { tellingAttributes, type HeldAttributes } from './attributes.js';
import type { CountOutcome } from './outcome.js';
import type { SeatHolder } from './vacancy.js';
import { shortened } from './short-name.js';

/** Among projects or comments, a name of this length is quoted in a sentence. */
const SHORTEST_TITLE = 12;

/** Longer than people's names are. */
const isWordy = (name: string): boolean => name.length > 60;

export interface LineupEntry {
  id: string;
  /** The whole name, with the id where two candidates share it. */
  name: string;
  /** The name for running text. No two are alike. */
  short: string;
  attributes: HeldAttributes;
}

export interface StandingCandidate extends LineupEntry {
  support: string;
  /** Under a budget. */
  cost?: string;
  /** By approvals. Equals share a place. */
  place: number;
  term?: string;
  /** Why the minimum of support struck them from the ballots, if it did. */
  struckAs?: 'below' | 'benchmark';
  /** In a vacancy, for a member who stays: how they came by their seat. */
  origin?: SeatHolder['origin'];
  seat?: AnyJustifyAnswer['committee']['seats'][number];
  whyNot?: AnyJustifyAnswer['candidates'][number]['whyNot'];
}

/** Every candidate, with what the request and the answer each say of them. */
export class Lineup {
  /** The most approved first, and equals in tie order. */
  readonly standing: readonly StandingCandidate[];
  readonly members: readonly StandingCandidate[];
  readonly sitting: readonly LineupEntry[];
  readonly withdrawn: readonly LineupEntry[];
  /** How many comments the moderators of a Polis conversation rejected. They are not listed. */
  readonly rejectedCount: number;
  /** The attributes that a requirement names, and then the others that are worth showing. */
  readonly attributes: readonly string[];
  /** Those that only the record holds. */
  readonly unshownAttributes: readonly string[];
  readonly isBudget: boolean;
  /** Whether the candidates are the comments of a Polis conversation. */
  readonly areComments: boolean;
  /** The language, the currency and the names in which the result is told. */
  readonly style: LocalStyle & Pick<Style, 'forBudget' | 'nameOf'>;
  /** Whether totals are weights, and not numbers of voters. */
  readonly isWeighted: boolean;
  /** Whether the candidates are projects or comments, which need more room than people's names. */
  readonly areTitles: boolean;
  private readonly byId: ReadonlyMap<string, StandingCandidate>;
  private readonly entrants: ReadonlyMap<string, LineupEntry>;

  constructor({ request, answer, vacancy, language = 'en' }: CountOutcome) {
    const entrants = entrantsOf(request.candidates ?? answer.candidates, language);
    const seats = new Map(answer.committee.seats.map((seat) => [seat.id, seat]));
    const below = new Set(answer.committee.belowMinimum);
    const benchmark = request.committee?.minSupport?.aboveCandidate?.toString();
    const staying = new Map(vacancy?.staying.map((holder) => [holder.id, holder]));
    let place = 0;
    this.standing = answer.candidates
      .toSorted((a, b) => compareDecimals(b.support, a.support))
      .map(({ id, support, cost, whyNot }, i, sorted) => {
        if (support !== sorted[i - 1]?.support) place = i + 1;
        const seat = seats.get(id);
        const stayer = staying.get(id);
        const { term } = (seat && (stayer ?? vacancy?.leaver ?? seat)) ?? {};
        const struckAs = id === benchmark ? 'benchmark' : below.has(id) ? 'below' : undefined;
        return {
          ...(entrants.get(id) as LineupEntry),
          support,
          cost,
          place,
          whyNot,
          seat,
          term,
          struckAs,
          origin: stayer?.origin,
        };
      });
    this.byId = new Map(this.standing.map((candidate) => [candidate.id, candidate]));
    this.members = this.standing.filter(({ seat }) => seat);
    this.entrants = entrants;
    const sitting = new Set(answer.committee.sitting);
    this.sitting = [...entrants.values()].filter(({ id }) => sitting.has(id));
    const struck = [...entrants.values()].filter(({ id }) => !this.byId.has(id) && !sitting.has(id));
    this.withdrawn = struck.filter(({ attributes }) => attributes.get(REACTIONS.rejected)?.[0] !== 'yes');
    this.rejectedCount = struck.length - this.withdrawn.length;
    const required = requiredAttributes(request);
    const held = [...this.standing, ...this.sitting].map(({ attributes }) => attributes);
    this.isBudget = answer.election.budget !== undefined;
    this.areComments = !this.isBudget && held.some((attributes) => attributes.has(REACTIONS.seen));
    // A project's cost is shown already, in the reader's notation.
    const isRepeat = (name: string): boolean => this.isBudget && isCostTitle(name);
    this.attributes = [...new Set([...required, ...tellingAttributes(held).filter((name) => !isRepeat(name))])];
    const known = new Set([...this.attributes, ...Object.values(REACTIONS)]);
    const all = new Set([...entrants.values()].flatMap(({ attributes }) => [...attributes.keys()]));
    this.unshownAttributes = [...all].filter((name) => !known.has(name) && !isRepeat(name));
    this.style = {
      ...localStyle(language, answer.election.currency),
      forBudget: this.isBudget,
      nameOf: (id) => this.name(id),
    };
    this.areTitles = this.standing.some(({ name }) => isWordy(name));
    this.isWeighted = request.ballots.some((ballot) => 'approves' in ballot && String(ballot.weight ?? 1) !== '1');
  }

  get(id: string): StandingCandidate | undefined {
    return this.byId.get(id);
  }

  name(id: string): string {
    return this.entrants.get(id)?.short ?? id;
  }
}

export function requiredAttributes({ committee: { constraints = [], balance } = {} }: AnyJustifyRequest): string[] {
  return [...constraints, ...(balance ? [balance] : [])].map(({ attribute }) => attribute);
}

export function entrantsOf(
  candidates: NonNullable<AnyJustifyRequest['candidates']>,
  language: LanguageTag = 'en',
): Map<string, LineupEntry> {
  const [opening, closing] = LANGUAGES[language].quotes;
  const all = candidates.map((given) => {
    const { id, name, attributes = {} }: CandidateDetails = typeof given === 'object' ? given : { id: given };
    const values = Object.entries(attributes).map(
      ([key, held]) => [key, [...new Set([held].flat().map(String))]] as const,
    );
    const whole = name?.trim() ? name : String(id);
    return { id: String(id), name: whole, short: shortened(whole), attributes: new Map(values) };
  });
  const areTitles = all.some(({ name }) => isWordy(name));
  const alike = new Map<string, string[]>();
  for (const { id, short } of all) appendTo(alike, short, id);
  return new Map(
    all.map(({ id, name, short, attributes }) => {
      const isClear = alike.get(short)?.length === 1;
      const mark = isClear || id === name ? '' : ` (${id})`;
      const isTitle = short !== name || (areTitles && name.length >= SHORTEST_TITLE);
      const inText = isTitle ? opening + (isClear || mark ? short : name) + closing : name;
      return [id, { id, name: name + mark, short: inText + mark, attributes }];
    }),
  );
}

/** Exact, since stakes can differ past the digits of a float. */
function compareDecimals(a: string, b: string): number {
  return a.split('.')[0].length - b.split('.')[0].length || Number(a > b) - Number(a < b);
}
