import type { Message } from '../messages/message.js';
import { worded, type Worded } from '../messages/worded.js';
import type { ErrorCode } from './error-codes.js';
import type { Table } from './formats/table.js';
import type { TriedReading } from './formats/tried-reading.js';

/** One place in the input and what to do about it. A request has a JSON pointer, and a file has a line. */
export interface Fault extends Worded {
  pointer?: string;
  line?: number;
  /** The reading option that settles it, where the file shows which values it can take. */
  choice?: { option: string; values: string[] };
  /** The layout of the spreadsheet that was refused. It shows voters, so keep it out of logs. */
  table?: Table;
  /** Ways to read the file that was refused, best first. They may show voters too. */
  readings?: TriedReading[];
  /** The next few faults of a request whose shape is wrong in several places. */
  others?: Fault[];
}

/** `shape`: not what the schema describes. `meaning`: well formed, but makes no sense. `size`: past a limit. */
export type InputErrorKind = 'shape' | 'meaning' | 'size';

/** Input that Justify refuses. The `code` is stable, and the messages are for people. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly kind: InputErrorKind,
    readonly code: ErrorCode,
    readonly fault: Fault,
  ) {
    super(placed(fault));
  }
}

/** The message, led by its place. */
export function placed({ pointer, line, message }: Fault): string {
  const place = [pointer, line === undefined ? '' : `line ${line}`].filter(Boolean).join(', ');
  return place ? `${place}: ${message}` : message;
}

export function unprocessable(code: ErrorCode, pointer: string, said: Message): InputError {
  return new InputError('meaning', code, { pointer, ...worded(said) });
}

export function malformed(code: ErrorCode, pointer: string, said: Message): InputError {
  return new InputError('shape', code, { pointer, ...worded(said) });
}

/** Points a refusal at the part of an upload that it concerns. Any other error stays as it is. */
export function pointedAt(pointer: string, error: unknown): unknown {
  return error instanceof InputError ? new InputError(error.kind, error.code, { ...error.fault, pointer }) : error;
}
