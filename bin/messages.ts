import { say } from '../messages/message.js';
import { inWords } from '../messages/render.js';
import { messageOf, type Worded } from '../messages/worded.js';
import { InputError, type Fault } from '../src/input-error.js';
import { MINIMUM_FLAGS } from './board.js';
import { boundFlags, limitsIn, shellFlags, type LimitFlags } from './flags.js';
import type { Names } from './names.js';
import { readingLines } from './readings.js';
import { COMMAND_STYLE, flagOf, optionFor, words } from './style.js';
import { printable } from './terminal.js';
import { paragraph } from './text/layout.js';

/** How the command was called, which tells whether a fault lies in a flag or in a file. */
export interface Invocation {
  path?: string;
  flags: Record<string, unknown> & LimitFlags;
}

/** Their values are not alternatives, so the message says what to do. */
const LIST_OPTIONS = ['approveMarks', 'ignoreRows'];
const COUNTED_LISTS = ['ballots', 'candidates', 'constraints', 'members', 'votes'];

/** The `place` tells several elections apart. */
export function warn(warnings: readonly Worded[], names?: Names, place?: string): void {
  for (const said of warnings.map(messageOf)) {
    const warning = place === undefined ? said : say('command-placed', { place, said });
    const line = say('command-warning', { warning });
    tell([names ? names.words(line) : inWords(line, COMMAND_STYLE)]);
  }
}

export function complain([message, ...choices]: readonly string[]): void {
  tell([`justify: ${message}`, ...choices]);
}

/** A log keeps each message on one line. Flags to paste are never broken. */
export function tell([message, ...choices]: readonly string[]): void {
  const lines = process.stderr.isTTY ? paragraph(message, '', '  ') : [message];
  process.stderr.write(`${[...lines, ...choices].map(printable).join('\n')}\n`);
}

/** An error in the command's own terms: a line that names the place and the cure, and then any flags to choose from. */
export function explainError(error: unknown, call: Invocation): string[] {
  if (!(error instanceof InputError)) return [(error as Error).message.split('\n')[0]];
  const { choice, readings = [] } = error.fault;
  const fault = faultLine(error, call);
  if (readings.length > 0) return [fault, '', words('command-readings'), ...readingLines(readings)];
  if (!choice || LIST_OPTIONS.includes(choice.option)) return [fault];
  const flagFor = (value: string): string =>
    shellFlags({ [choice.option]: choice.option === 'votersAcross' ? value === 'true' : value });
  return [fault, '', words('command-choices'), ...choice.values.map((value) => `  ${flagFor(value)}`)];
}

export function faultLine(error: InputError, call: Invocation): string {
  const named = new Set<string>();
  const option = (field: string): string => {
    named.add(field);
    return COMMAND_STYLE.option(field);
  };
  const text = inWords(messageOf(error.fault), { ...COMMAND_STYLE, option });
  const place = COMMAND_STYLE.isolate(placeOf(error, call, named));
  return place ? `${place}: ${text}` : text;
}

/** `named` has the fields that the message names itself. */
function placeOf({ kind, fault }: InputError, { path, flags }: Invocation, named: ReadonlySet<string>): string {
  const steps = stepsOf(fault);
  const [field = '', index] = steps;
  const line = fault.line === undefined ? [] : [words('command-line', { line: fault.line })];
  const within = (file: string | undefined, places: string[]): string =>
    [file === '-' ? words('command-standard-input') : file, ...places].filter(Boolean).join(', ');

  if (kind === 'shape' && named.has(field) && index === undefined && fault.line === undefined) return '';
  const parts = field === 'minSupport' ? MINIMUM_FLAGS.filter((part) => (index ?? part) === part && part in flags) : [];
  if (parts.length > 0) return parts.map(flagOf).join(', ');
  const marker = steps[2] === 'sitting' && ['sitting', 'sittingColumn'].find((name) => name in flags);
  if (marker) return flagOf(marker);
  const flag = optionFor(field);
  const value = Object.hasOwn(flags, flag) ? flags[flag] : undefined;
  if ((field === 'candidates' || field === 'weights') && typeof value === 'string') return within(value, line);
  if (value !== undefined) return flagOf(flag);
  const bound = field === 'constraints' && limitsIn(flags)[Number(index)];
  if (bound) return boundFlags(bound).join(' ');
  const isInside = index !== undefined || (kind === 'shape' && !named.has(field));
  return within(path, [...(isInside ? placesIn(steps) : []), ...line]);
}

function stepsOf({ pointer = '' }: Fault): string[] {
  const steps = pointer.replace(/^\/committee(?=\/)/, '').split('/');
  return steps.slice(1).map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** A place in a JSON file, such as "ballot 4, weight" for /ballots/3/weight. */
function placesIn(steps: readonly string[]): string[] {
  const isIndex = (step = ''): boolean => /^\d+$/.test(step);
  return steps.flatMap((step, i) => {
    if (isIndex(step))
      return words('command-list-item', {
        list: COUNTED_LISTS.find((list) => list === steps[i - 1]) ?? 'other',
        position: Number(step) + 1,
      });
    return COUNTED_LISTS.includes(step) && isIndex(steps[i + 1]) ? [] : step;
  });
}
