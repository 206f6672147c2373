import { say, type Message, type MessageCode } from '../messages/message.js';
import { inWords } from '../messages/render.js';
import { API_STYLE, grouped, type Style } from '../messages/style.js';

const FLAG_FOR: Record<string, string> = { group: 'groupAxiom', attributes: 'attribute', terms: 'term' };

/** The name under which the command's options hold a field of a request. */
export const optionFor = (field: string): string => (Object.hasOwn(FLAG_FOR, field) ? FLAG_FOR[field] : field);

export function flagOf(field: string): string {
  return field.length === 1 ? `-${field}` : `--${field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** Control characters are escaped later, as each line is printed. */
export const COMMAND_STYLE: Style = { ...API_STYLE, surface: 'command', option: (field) => flagOf(optionFor(field)) };

/** Amounts of money are long, so their thousands are marked. */
export const BUDGET_STYLE: Style = { ...COMMAND_STYLE, figure: grouped };

/** A message that names no candidate, in the command's words. */
export function words<Code extends MessageCode>(...message: Parameters<typeof say<Code>>): string {
  return inWords(say<Code>(...message), COMMAND_STYLE);
}

export const columnTitles = (...columns: string[]): string[] =>
  columns.map((column) => words('command-column', { column }));

/** A part of an answer that says something. */
export type Prose = { message?: string; sentences?: Message[] };

export function sentencesOf({ sentences, message = '' }: Prose): Message[] {
  return sentences ?? [say('as-written', { text: message })];
}
