import { InputError, type Fault } from '../src/input-error.js';
import type { ConstraintInput } from '../src/requirements/requirements.js';
import { quoteAll, type Warning } from '../src/wording.js';
import { boundFlags, flagOf, typed } from './flags.js';
import { inFlags } from './in-flags.js';
import { printable } from './terminal.js';
import { paragraph } from './text/layout.js';

/** How the command was called, which tells whether a fault lies in a flag or in a file. */
export interface Call {
  path?: string;
  flags: Record<string, unknown> & { min?: ConstraintInput[]; max?: ConstraintInput[] };
}

/** Their values are not alternatives, so the message says what to do. */
const LISTS = ['approveMarks', 'ignoreRows'];
const FLAG_FOR: Record<string, string> = { group: 'groupAxiom', attributes: 'attribute' };

export function warn(warnings: readonly Warning[]): void {
  for (const { message } of warnings) tell([`warning: ${inFlags(message)}`]);
}

export function complain([message, ...choices]: readonly string[]): void {
  tell([`justify: ${message}`, ...choices]);
}

/** A log keeps each message on one line. Flags to paste are never broken. */
function tell([message, ...choices]: readonly string[]): void {
  const lines = process.stderr.isTTY ? paragraph(message, '', '  ') : [message];
  process.stderr.write(`${[...lines, ...choices].map(printable).join('\n')}\n`);
}

/** An error in the command's own terms: a line that names the place and the cure, and then any flags to choose from. */
export function explainError(error: unknown, call: Call): string[] {
  if (!(error instanceof InputError)) return [(error as Error).message.split('\n')[0]];
  const { message, choice, line } = error.fault;
  const offer = choice && !LISTS.includes(choice.option) ? choice : undefined;
  const text = inFlags(offer ? message.replace(`: ${quoteAll(offer.values)}`, '') : message);
  const place = text.startsWith('-') && line === undefined ? '' : placeOf(error, call);
  return [
    place ? `${place}: ${text}` : text,
    ...(offer ? ['', 'Add one of these:', ...offer.values.map((value) => `  ${typed(offer.option, value)}`)] : []),
  ];
}

function placeOf({ kind, fault }: InputError, { path, flags }: Call): string {
  const steps = stepsOf(fault);
  const [field = '', index] = steps;
  const line = fault.line === undefined ? [] : [`line ${fault.line}`];
  const within = (file: string | undefined, places: string[]): string =>
    [file === '-' ? 'standard input' : file, ...places].filter(Boolean).join(', ');

  const flag = Object.hasOwn(FLAG_FOR, field) ? FLAG_FOR[field] : field;
  const value = Object.hasOwn(flags, flag) ? flags[flag] : undefined;
  if ((field === 'candidates' || field === 'weights') && typeof value === 'string') return within(value, line);
  if (value !== undefined) return flagOf(flag);
  const bound = field === 'constraints' && [...(flags.min ?? []), ...(flags.max ?? [])][Number(index)];
  if (bound) return boundFlags(bound).join(' ');
  // A message about a whole field names it, unless it is a bare "Must be…".
  const isInside = index !== undefined || (kind === 'shape' && inFlags(fault.message) === fault.message);
  return within(path, [...(isInside ? inWords(steps) : []), ...line]);
}

function stepsOf({ pointer = '' }: Fault): string[] {
  const steps = pointer.replace(/^\/committee(?=\/)/, '').split('/');
  return steps.slice(1).map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** A place in a JSON file, such as "ballot 4, weight" for /ballots/3/weight. */
function inWords(steps: readonly string[]): string[] {
  const isIndex = (step = ''): boolean => /^\d+$/.test(step);
  const nounOf = (list = ''): string => /^(ballot|candidate|constraint|member|vote)s$/.exec(list)?.[1] ?? '';
  return steps.flatMap((step, i) => {
    if (isIndex(step)) return `${nounOf(steps[i - 1]) || 'entry'} ${Number(step) + 1}`;
    return nounOf(step) && isIndex(steps[i + 1]) ? [] : step;
  });
}
