import { say, type Message } from '../messages/message.js';
import { inWords } from '../messages/render.js';
import type { Style } from '../messages/style.js';
import { appendTo } from '../src/collections.js';
import { isRecord } from '../src/formats/text/json.js';
import { UsageError } from './exit.js';
import { COMMAND_STYLE, words } from './style.js';

const BRIEF_LENGTH = 50;

const tidy = (name: string): string => name.replace(/\s+/g, ' ').trim();

/** What people call the candidates. An id shows only where there is no name, or where two share one. */
export class Names {
  private readonly names = new Map<string, string>();
  private readonly bearers = new Map<string, string[]>();
  private readonly style: Style;

  /** The `candidates` of a request, which may not have been validated yet. */
  constructor(candidates: unknown, style = COMMAND_STYLE) {
    this.style = style;
    for (const entry of Array.isArray(candidates) ? (candidates as unknown[]) : []) {
      const { id, name } = isRecord(entry) ? entry : { id: entry, name: undefined };
      if (typeof id !== 'string' && typeof id !== 'number') continue;
      const shown = (typeof name === 'string' && tidy(name)) || String(id);
      this.names.set(String(id), shown);
      appendTo(this.bearers, shown, String(id));
    }
  }

  readonly of = (id: string): string => {
    const name = this.names.get(id) ?? id;
    return (this.bearers.get(name)?.length ?? 0) > 1 ? words('command-name-with-id', { name, id }) : name;
  };

  /** For a table that repeats names: the start of a long one, if no other starts the same. */
  readonly brief = (id: string): string => {
    const name = this.of(id);
    const start = name.slice(0, Math.max(0, name.lastIndexOf(' ', BRIEF_LENGTH)));
    if (name.length <= BRIEF_LENGTH + 10 || !start) return name;
    return [...this.names].some(([other, its]) => other !== id && its.startsWith(start)) ? name : `${start}…`;
  };

  /** The ids for what a flag lists. An id wins over a name, and what is neither is left for the operation to refuse. */
  idsOf(texts: readonly string[]): string[] {
    return texts.map((text) => {
      const ids = this.names.has(text) ? [text] : (this.bearers.get(tidy(text)) ?? [text]);
      if (ids.length === 1) return ids[0];
      const choices = ids.map((id) => say('command-quoted', { text: id }));
      throw new UsageError(words('usage-shared-name', { name: text, choices }));
    });
  }

  /** Sentences in the command's words, with these names for the ids. */
  readonly words = (said: Message | readonly Message[], nameOf = this.of): string =>
    inWords(said, { ...this.style, nameOf });

  /** A whole name that stands alone, as in a list. */
  readonly isolated = (id: string): string => COMMAND_STYLE.isolate(this.of(id));
}
