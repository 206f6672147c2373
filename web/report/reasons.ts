import { appendTo } from '../../src/collections.js';
import { counted } from '../../src/wording.js';
import type { Field, Runner } from './field.js';
import type { Outcome } from './outcome.js';
import { amount, capitalized } from './words.js';

/** A few words to scan, and then the figures. */
export interface Reason {
  lead?: string;
  detail: string;
}

/** The answer cuts a name in a sentence at this length. */
const NAME_IN_ANSWER = 80;
const KEY_LENGTH = 40;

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
  [/(would score [\d.]+) less:/, '$1 points less:'],
];

export class Reasons {
  /** Long titles by how they start, so that a sentence is scanned once however many there are. */
  private readonly titles = new Map<string, { text: string; runner: Runner }[]>();
  private readonly excluded: ReadonlySet<string>;

  constructor(
    outcome: Outcome,
    private readonly field: Field,
  ) {
    this.excluded = new Set(outcome.request.committee?.exclude?.map(String));
    for (const { id, name: given } of outcome.answer.candidates) {
      const [name, runner] = [given?.trim() ? given : id, field.get(id) as Runner];
      const text = name.length > NAME_IN_ANSWER ? `${name.slice(0, NAME_IN_ANSWER)}…` : name;
      if (text.length > KEY_LENGTH) appendTo(this.titles, text.slice(0, KEY_LENGTH), { text, runner });
    }
  }

  of(runner: Runner): Reason {
    if (runner.seat) {
      const leads = {
        included: 'The organiser required this seat.',
        representation: 'Gives a large group of voters a voice.',
        rules: 'The requirements kept out a stronger rival.',
      };
      const { reason, explanation } = runner.seat;
      const lead = (leads as Partial<Record<string, string>>)[reason];
      return { lead, detail: reason === 'included' ? '' : this.plain(explanation, runner) };
    }
    if (!runner.whyNot) return this.byFigures(runner);
    // The row already shows the name and the approvals with which the message opens.
    const message = this.plain(runner.whyNot.message, runner);
    const [, opening, rest] = /^.*? \([\d.]+ approvals?\) ((?:would|was|did) [^.]*\.) ?(.*)$/s.exec(message) ?? [];
    if (opening === undefined) return { detail: message };
    if (opening.startsWith('did')) return { detail: rest };
    return opening.startsWith('would not')
      ? { detail: `${rest} Dropping the requirements would not have changed this.` }
      : { lead: capitalized(opening), detail: rest };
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
    return this.field.isWeighted
      ? text
      : text.replace(/supporters of (.+?) with a weight of (\d+)/g, '$2 supporters of $1');
  }

  private withShortTitles(message: string, own: Runner): string {
    if (this.titles.size === 0) return message;
    let [result, from] = ['', 0];
    for (let at = 0; at < message.length; at++) {
      if (at > 0 && message[at - 1] !== ' ') continue;
      const found = this.titles
        .get(message.slice(at, at + KEY_LENGTH))
        ?.filter(({ text }) => message.startsWith(text, at));
      // Where two titles fit, either could be meant.
      if (found?.length !== 1) continue;
      const [{ text, runner }] = found;
      const self = message[at - 2] === '.' ? 'This one' : 'this one';
      result += message.slice(from, at) + (runner === own ? self : runner.short);
      at = from = at + text.length;
    }
    return result + message.slice(from);
  }
}
