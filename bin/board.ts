// The flags for a minimum of support, sitting members and terms.
import { InvalidArgumentError, type Command } from 'commander';
import { isRecord } from '../src/formats/text/json.js';
import type { Term } from '../src/requirements/bylaws.js';
import { UsageError } from './exit.js';
import { itemsOf } from './flags.js';
import { help } from './help.js';
import type { Names } from './names.js';
import { words } from './style.js';

export const MINIMUM_FLAGS = ['atLeast', 'aboveShare', 'aboveCandidate'] as const;

export interface BoardFlags {
  atLeast?: string;
  aboveShare?: string;
  aboveCandidate?: string;
  term?: Term[];
  sitting?: string[];
}

export function takesBoard(command: Command): Command {
  const addNames = (text: string, earlier: unknown[] = []): unknown[] => [...earlier, ...itemsOf(text, 'string')];
  return command
    .optionsGroup(help('board'))
    .option('--at-least <approvals>', help('at-least'))
    .option('--above-share <share>', help('above-share'), asFraction)
    .option('--above-candidate <name>', help('above-candidate'))
    .option('--term <name:seats>', help('term'), addTerm)
    .option('--sitting <list>', help('sitting'), addNames)
    .optionsGroup(help('options'));
}

/** The fields of `committee` that the flags set. Each part of the minimum wins over that part of a request file's. */
export function boardFieldsOf(committee: unknown, flags: BoardFlags, names: Names): Record<string, unknown> {
  const { atLeast, aboveShare, aboveCandidate, term } = flags;
  const parts = {
    ...(atLeast !== undefined && { atLeast }),
    ...(aboveShare !== undefined && { aboveShare }),
    ...(aboveCandidate !== undefined && { aboveCandidate: names.idsOf([aboveCandidate])[0] }),
  };
  const inFile = isRecord(committee) && isRecord(committee.minSupport) && committee.minSupport;
  return {
    ...(Object.keys(parts).length > 0 && { minSupport: { ...inFile, ...parts } }),
    ...(term && { terms: term }),
  };
}

/** The request's `candidates`, with these marked as sitting. An unlisted name may be a slip, so it is refused. */
export function withSitting(candidates: unknown, ids: readonly string[]): unknown[] {
  const entries = Array.isArray(candidates) ? [...(candidates as unknown[])] : [];
  const details = entries.map((entry): Record<string, unknown> => (isRecord(entry) ? entry : { id: entry }));
  for (const id of ids) {
    const position = details.findIndex((entry) => String(entry.id) === id);
    if (position < 0) throw new UsageError(words('usage-sitting-unlisted', { name: id }));
    if (details[position].withdrawn) throw new UsageError(words('usage-sitting-withdrawn', { name: id }));
    entries[position] = { ...details[position], sitting: true };
  }
  return entries;
}

/** The point is moved in the text, since dividing by 100 would round. */
function asFraction(text: string): string {
  const match = /^(?=\.?\d)(\d*)(?:\.(\d+))? ?(%?)$/.exec(text);
  if (!match) throw new InvalidArgumentError(words('usage-share'));
  const [, whole, fraction = '', percent] = match;
  const places = fraction.length + (percent ? 2 : 0);
  const digits = (whole + fraction).padStart(places + 1, '0');
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`.replace(/\.?0+$/, '');
}

function addTerm(text: string, earlier: Term[] = []): Term[] {
  const [, name, seats] = /^(.*\S)\s*:\s*(\d+)$/.exec(text.trim()) ?? [];
  if (!name) throw new InvalidArgumentError(words('usage-term'));
  return [...earlier, { name, seats: Number(seats) }];
}
