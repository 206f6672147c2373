import { isDeepStrictEqual } from 'node:util';
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { TProperties } from 'typebox';
import { typedQuery } from '../openapi/query.js';
import type { ConstraintInput } from '../src/requirements/requirements.js';
import { help } from './help.js';
import { flagOf, words } from './style.js';
import { printable } from './terminal.js';

interface FlagSchema {
  type: string | string[];
  enum?: unknown[];
  items?: { type?: string; enum?: unknown[] };
  description?: string;
  default?: unknown;
}

const PLACEHOLDERS: Record<string, string> = {
  boolean: '',
  array: ' <list>',
  integer: ' <number>',
  number: ' <number>',
};

/** Gives a command a flag for each field of a request, so that the schemas are the one source of both. */
export function addFlags(command: Command, fields: TProperties, group = help('options')): Command {
  for (const [name, schema] of Object.entries(fields)) {
    const { type, description = '', items, default: fallback } = schema as FlagSchema;
    const choices = (schema as FlagSchema).enum ?? items?.enum;
    const notes = [
      choices && `${help('choices')} ${choices.join(', ')}.`,
      fallback !== undefined && `${help('default')} ${JSON.stringify(fallback)}.`,
    ];
    const value = PLACEHOLDERS[String(type)] ?? ' <value>';
    const option = new Option(flagOf(name) + value, [description, ...notes].filter(Boolean).join(' ')).helpGroup(group);
    if (type === 'array')
      option.argParser((text, earlier: unknown[] = []) => [
        ...earlier,
        ...(jsonTexts(text) ?? itemsOf(text, items?.type)),
      ]);
    else if (value) option.argParser((text) => typedQuery({ [name]: text }, [fields])[name]);
    command.addOption(option);
  }
  return command;
}

/** A flag with its value, ready to paste into a shell. */
function shellFlag(field: string, value: string): string {
  return `${flagOf(field)} ${/^[\p{L}\p{N}_.:=+-]+$/u.test(value) ? value : `'${value.replaceAll("'", `'\\''`)}'`}`;
}

/** The flags that give these options, ready to paste. A list's flag adds to what it was given before. */
export function shellFlags(options: object): string {
  return Object.entries(options)
    .map(([field, value]: [string, unknown]) => {
      if (typeof value === 'boolean') return value ? flagOf(field) : flagOf(field).replace('--', '--no-');
      return shellFlag(field, Array.isArray(value) ? listText(value as string[]) : String(value));
    })
    .join(' ');
}

/** JSON, where commas would not give the same items back. */
function listText(items: readonly string[]): string {
  const plain = items.join(',');
  const isFaithful =
    isDeepStrictEqual(jsonTexts(plain) ?? itemsOf(plain, 'string'), items) && printable(plain) === plain;
  return isFaithful ? plain : JSON.stringify(items);
}

function jsonTexts(text: string): string[] | undefined {
  try {
    const json: unknown = JSON.parse(text);
    return Array.isArray(json) && json.every((item) => typeof item === 'string') ? json : undefined;
  } catch {
    return undefined;
  }
}

const BOUNDS = ['min', 'max', 'minCost', 'maxCost'] as const;

export type LimitFlags = Partial<Record<(typeof BOUNDS)[number], ConstraintInput[]>>;

/** The request's `constraints`, as the flags give them. */
export function limitsIn(flags: LimitFlags): ConstraintInput[] {
  return BOUNDS.flatMap((bound) => flags[bound] ?? []);
}

/** The flags that set a limit on seats or on money. */
export function boundFlags({ attribute, value, ...bounds }: ConstraintInput): string[] {
  const whom = value === undefined ? attribute : `${attribute}=${value}`;
  return BOUNDS.flatMap((bound) => (bounds[bound] === undefined ? [] : shellFlag(bound, `${whom}:${bounds[bound]}`)));
}

/** The flags that were given for these fields. */
export function given(flags: Record<string, unknown>, fields: TProperties): Record<string, unknown> {
  return Object.fromEntries(Object.entries(flags).filter(([name, value]) => name in fields && value !== undefined));
}

/** A comma before a space is part of a name, as in "Bikes, racks". */
export function itemsOf(text: string, type: string | undefined): unknown[] {
  const items = text === '' ? [] : text.split(/,(?! )/);
  if (type !== 'integer' && type !== 'number') return items;
  if (items.some((item) => item.trim() === '' || Number.isNaN(Number(item))))
    throw new InvalidArgumentError(words('usage-numbers'));
  return items.map(Number);
}
