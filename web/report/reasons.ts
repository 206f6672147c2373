import { appendTo } from '../../src/collections.js';
import { counted, shortened } from '../../src/wording.js';
import type { Bylaws } from './demands.js';
import { SHORTEST_TITLE, type Field, type Runner } from './field.js';
import type { Outcome } from './outcome.js';
import type { DecidingTie } from './ties.js';
import { amount, capitalized, listed } from './words.js';

/** A few words to scan, and then the figures. */
export interface Reason {
  lead?: string;
  detail: string;
}

/** The answer cuts a name in a sentence at this length. */
const NAME_IN_ANSWER = 80;

/** The answer's sentences serve developers too. These put them in voters' words, and drop what the table says once. */
const REWORDINGS: [RegExp, string][] = [
  [/, since a ballot counts less for each further member that it approves/, ''],
  [/ A ballot counts less for each further member that it approves\./, ''],
  [/ Ballots count for less once they have helped to elect a member\./, ''],
  [/ Each ballot is split among those it approves\./, ''],
  [/is needed for (JR|EJR\+)\./g, 'is needed for fair representation.'],
  [/\bsatisfy (JR|EJR\+)/g, 'represent large groups of voters'],
  [/would fail (JR|EJR\+)\./g, 'would leave a large group of voters short.'],
  [/ in the group that represents every large bloc/g, ' among the few who together give every large group a voice'],
  [/, which is seated first\./g, ', who are seated first.'],
  [/ in that group,/g, ' among them,'],
  [/([Tt]he) method "extend"/g, '$1 quick count'],
  [/would score 1 less:/, 'would score 1 point less:'],
  [/(would score [\d.]+) less:/, '$1 points less:'],
  [/^Has [\d.]+ approvals?, which add /, 'Adds '],
  [/^Sits with [\d.]+ approvals?(, and is needed for fair representation| among the few [a-z ]+)\. /, ''],
  [/, but could not take this seat\..*/s, ', but the requirements kept them from this seat.'],
];

/** Figures of the count, and not the numbers in a name. */
const FIGURES =
  /(?<=[ (])\d{4,}(\.\d+)?(?= (votes|approvals|points|supporters|against)\b)|(?<= (with|against) )\d{4,}(\.\d+)?(?=\.( |$))/g;

export class Reasons {
  /** Long titles by how they start, so that a sentence is scanned once however many there are. */
  private readonly titles = new Map<string, { text: string; runner: Runner }[]>();
  private readonly excluded: ReadonlySet<string>;
  private readonly bylaws: Bylaws;
  private readonly lostTo = new Map<string, string[]>();

  constructor(
    outcome: Outcome,
    private readonly field: Field,
    ties: readonly DecidingTie[],
  ) {
    this.bylaws = outcome.request.committee ?? {};
    this.excluded = new Set(this.bylaws.exclude?.map(String));
    for (const { winners, rivals } of ties)
      for (const rival of rivals) for (const winner of winners) appendTo(this.lostTo, rival, winner);
    for (const { id, name: given } of outcome.answer.candidates) {
      const [name, runner] = [given?.trim() ? given : id, field.get(id) as Runner];
      const text = shortened(name, NAME_IN_ANSWER);
      if (runner.short.startsWith('“') && text.length >= SHORTEST_TITLE)
        appendTo(this.titles, text.slice(0, SHORTEST_TITLE), { text, runner });
    }
  }

  of(runner: Runner): Reason {
    if (runner.seat) return this.ofMember(runner, runner.seat);
    const reason = runner.whyNot ? this.ofLoser(runner, runner.whyNot) : this.byFigures(runner);
    const winners = this.lostTo.get(runner.id);
    return winners ? { ...reason, lead: `Tied with ${this.field.names(winners)}.` } : reason;
  }

  private ofMember(runner: Runner, { reason, explanation, tiedWith, tiedCount }: NonNullable<Runner['seat']>): Reason {
    if (reason === 'included') return { lead: 'This seat was settled before the count.', detail: '' };
    const detail = this.plain(explanation, runner);
    if (reason !== 'representation') return { detail };
    const others = tiedCount > 0 ? ` ${this.field.names(tiedWith, tiedCount)} could have done that too.` : '';
    return { lead: 'Represents a large group of voters.', detail: detail + others };
  }

  private ofLoser(runner: Runner, { message, blockedBy }: NonNullable<Runner['whyNot']>): Reason {
    const text = this.plain(message, runner);
    // The row already shows the name and the approvals with which the message opens.
    const [, opening, rest] = /^.*? \([\d.,]+ approvals?\) ((?:would|was|did) [^.]*\.) ?(.*)$/s.exec(text) ?? [];
    if (opening === undefined) return { detail: text };
    if (opening.startsWith('did')) return { detail: rest };
    if (opening.startsWith('would not')) return { lead: 'Would also lose without the requirements.', detail: rest };
    if (!opening.startsWith('would have')) return { lead: capitalized(opening), detail: rest };
    const obstacles = new Set(blockedBy.map((pointer) => this.obstacle(pointer)));
    return { lead: `Kept out by ${listed([...obstacles])}.`, detail: rest };
  }

  private obstacle(pointer: string): string {
    const [, , kind, index] = pointer.split('/');
    if (kind === 'constraints') return `a requirement on ${this.bylaws.constraints?.[Number(index)].attribute}`;
    if (kind === 'balance') return `the balance of ${this.bylaws.balance?.attribute}`;
    if (kind === 'axiom') return 'the guarantee for large groups';
    return kind === 'include' ? 'a seat reserved for another' : 'the exclusion of another';
  }

  /** Without a recount only the figures are known, so this names no cause. */
  private byFigures({ id, support, place }: Runner): Reason {
    if (this.excluded.has(id)) return { lead: 'Excluded by the organiser.', detail: '' };
    if (Number(support) === 0) return { detail: 'No voter approved this candidate.' };
    const { members, runners } = this.field;
    const behind = members.filter((member) => member.place > place).length;
    const last = members[members.length - 1];
    const standing = `Placed ${amount(String(place))} of ${amount(String(runners.length))} by approvals`;
    if (behind > 0)
      return {
        detail: `${standing}, ahead of ${counted(behind, 'member')}. Approvals alone did not decide the seats.`,
      };
    return { detail: `${standing}. The least approved member has ${amount(last.support)}.` };
  }

  private plain(message: string, own: Runner): string {
    const text = REWORDINGS.reduce((text, [from, to]) => text.replace(from, to), this.withShortTitles(message, own));
    return this.field.withVoters(text).replace(FIGURES, amount);
  }

  private withShortTitles(message: string, own: Runner): string {
    if (this.titles.size === 0) return message;
    let [result, from] = ['', 0];
    for (let at = 0; at < message.length; at++) {
      if (at > 0 && message[at - 1] !== ' ') continue;
      const found = this.titles
        .get(message.slice(at, at + SHORTEST_TITLE))
        ?.filter(({ text }) => message.startsWith(text, at));
      const [longest, next] = found?.sort((a, b) => b.text.length - a.text.length) ?? [];
      // Where two titles read alike, either could be meant.
      if (!longest || longest.text === next?.text) continue;
      const { text, runner } = longest;
      const self = message[at - 2] === '.' ? 'This one' : 'this one';
      result += message.slice(from, at) + (runner === own ? self : runner.short);
      at = from = at + text.length;
    }
    return (result + message.slice(from)).replace(
      /(Without this one, \S+) supporters of this one/,
      '$1 of its supporters',
    );
  }
}
