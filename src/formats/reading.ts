import { say, type Message } from '../../messages/message.js';
import { warning, worded, type Warning } from '../../messages/worded.js';
import type { ErrorCode } from '../error-codes.js';
import { InputError } from '../input-error.js';
import type { Limits } from '../limits.js';
import type { ReadingOptions } from './options.js';
import type { Table } from './table.js';

const MOST_VALUES_OFFERED = 200;

/** A file that cannot be read, or can be read in two ways. */
export function unreadable(line: number | undefined, said: Message, code: ErrorCode = 'unreadable-file'): InputError {
  return new InputError('meaning', code, { line, ...worded(said) });
}

/** A file that passes a limit on size which is not one of the `Limits`. */
export function oversized(line: number | undefined, said: Message): InputError {
  return new InputError('size', 'limit-exceeded', { line, ...worded(said) });
}

export function ambiguous(line: number | undefined, said: Message): InputError {
  return unreadable(line, said, 'ambiguous-file');
}

/** As `ambiguous`, where one of these values of an option settles it. */
export function undecided(
  line: number | undefined,
  said: Message,
  option: keyof ReadingOptions,
  values: string[],
): InputError {
  const choice = { option, values: values.slice(0, MOST_VALUES_OFFERED) };
  return new InputError('meaning', 'ambiguous-file', { line, ...worded(said), choice });
}

/** A line number, or a way to find it, since that can be costly and is only needed for an error. */
export type Line = number | undefined | (() => number);

export function lineNumber(line: Line): number | undefined {
  return typeof line === 'function' ? line() : line;
}

type CountedThing = 'candidates' | 'alternatives' | 'projects' | 'voters' | 'votes';

/** One import: the caller's options, and all that is to be said about how the file was read. */
export class Reading {
  readonly assumptions: Message[] = [];
  /** The layout of a spreadsheet, as far as it is known. */
  table?: Table;
  private readonly notices = new Map<string, { code: string; count: number; describe: (count: number) => Message }>();
  private readonly consulted = new Set<string>();

  constructor(
    private readonly options: ReadingOptions,
    readonly limits: Limits,
  ) {}

  option<Name extends keyof ReadingOptions>(name: Name): ReadingOptions[Name] {
    this.consulted.add(name);
    return this.options[name];
  }

  /** Looks at an option without making use of it. */
  peek<Name extends keyof ReadingOptions>(name: Name): ReadingOptions[Name] {
    return this.options[name];
  }

  /** The same options, for a trial whose findings are thrown away. */
  afresh(): Reading {
    return new Reading(this.options, this.limits);
  }

  assume(said: Message): void {
    this.assumptions.push(said);
  }

  warn(code: string, said: Message): void {
    this.notices.set(JSON.stringify(said), { code, count: 1, describe: () => said });
  }

  /** One warning for all the cases of a kind, worded by the first. */
  warnOfEach(code: string, describe: (count: number) => Message): void {
    const notice = this.notices.get(code) ?? { code, count: 0, describe };
    notice.count++;
    this.notices.set(code, notice);
  }

  /** A count in a header that disagrees with the rows often means a file that was cut short. */
  checkCount(what: CountedThing, stated: string | undefined, found: number | bigint): void {
    if (stated === undefined || stated === String(found) || !/^\d{1,30}$/.test(stated)) return;
    this.warn('count-mismatch', say('count-mismatch', { what, stated, found: String(found) }));
  }

  warnings(): Warning[] {
    const unused = Object.entries(this.options).filter(
      ([name, value]) => value !== undefined && !this.consulted.has(name),
    );
    return [
      ...[...this.notices.values()].map(({ code, count, describe }) => warning(describe(count), code)),
      ...unused.map(([option]) => warning(say('unused-option', { option }))),
    ];
  }
}
