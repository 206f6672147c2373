import { appendTo } from '../src/collections.js';
import { isRecord } from '../src/formats/text/json.js';
import { quote, type Warning } from '../src/wording.js';
import { UsageError } from './exit.js';

const QUOTED = /"(?:[^"\\]|\\.)*"/g;
/** Where a message that also quotes other things quotes an id. */
const QUOTED_ID = new RegExp(`(?<=\\b(?:include|exclude|supporters of) )${QUOTED.source}`, 'g');

const BRIEF_LENGTH = 50;

const tidy = (name: string): string => name.replace(/\s+/g, ' ').trim();

/** What people call the candidates. An id shows only where there is no name, or where two share one. */
export class Names {
  private readonly names = new Map<string, string>();
  private readonly bearers = new Map<string, string[]>();

  /** The `candidates` of a request, which may not have been validated yet. */
  constructor(candidates: unknown) {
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
    return (this.bearers.get(name)?.length ?? 0) > 1 ? `${name} (id ${id})` : name;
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
      throw new UsageError(
        `Several candidates are called ${quote(text)}. Give the id: ${ids.map(quote).join(' or ')}.`,
      );
    });
  }

  /** For a message in which all that is quoted is an id. */
  inFinding(message: string): string {
    return message.replace(QUOTED, this.rename);
  }

  /** For a message that may also quote attributes and their values. */
  inMessage(message: string): string {
    return message.replace(QUOTED_ID, this.rename);
  }

  inWarnings(warnings: readonly Warning[]): Warning[] {
    return warnings.map(({ code, message }) => ({
      code,
      message:
        code === 'missing-attribute'
          ? message.replace(/(?<=": ).*/, (ids) => this.inFinding(ids))
          : this.inMessage(message),
    }));
  }

  private readonly rename = (quoted: string): string => {
    const id = JSON.parse(quoted) as string;
    return this.names.has(id) ? `"${this.of(id)}"` : quoted;
  };
}
