import type { Message } from '../messages/message.js';
import type { InputError } from '../src/input-error.js';
import { pastLimit, type Limits } from '../src/limits.js';

/** A control character is written as \u0000. */
const MOST_BYTES_PER_CHARACTER = 6;

/** The bytes of a text in JSON, with the comma after it. */
export function listedBytes(text: string): number {
  return Buffer.byteLength(JSON.stringify(text)) + 1;
}

export function answerTooLarge(limits: Limits, cure: Message, pointer?: string): InputError {
  return pastLimit(limits, 'answerBytes', pointer === undefined ? {} : { pointer }, cure);
}

/** Whether a value's JSON has at most so many bytes. An id is kept once but written often, so this writes nothing. */
export function fitsAsJson(value: unknown, most: number): boolean {
  const least = sizeOf(value, most, (text) => text.length + 3);
  if (least > most) return false;
  if (least * MOST_BYTES_PER_CHARACTER <= most) return true;
  return sizeOf(value, most, (text) => (/^[ !#-[\]-~]*$/.test(text) ? text.length + 3 : listedBytes(text))) <= most;
}

/** Each value counts with the comma or bracket after it. The count stops once it is past `most`. */
function sizeOf(root: unknown, most: number, sizeOfText: (text: string) => number): number {
  let size = -1;
  const add = (value: unknown): void => {
    if (size > most) return;
    if (typeof value === 'string') size += sizeOfText(value);
    else if (typeof value !== 'object' || value === null)
      size += (Number.isFinite(value) ? String(value) : (JSON.stringify(value) ?? 'null')).length + 1;
    else {
      const start = (size += 2);
      if (Array.isArray(value)) for (const item of value) add(item);
      else {
        for (const key in value) {
          const field = (value as Record<string, unknown>)[key];
          if (field === undefined) continue;
          size += sizeOfText(key);
          add(field);
        }
      }
      if (size === start) size++;
    }
  };
  add(root);
  return size;
}
