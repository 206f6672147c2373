import type { Message } from './message.js';
import { inWords, isKnown } from './render.js';

/** A message as the API sends it: in English, and as its code and data, which other surfaces put into their own words. */
export interface Worded {
  message: string;
  /** Missing, with `data`, in what an earlier release stored. */
  messageCode?: string;
  data?: Message['data'];
}

/** Something that the caller should know, though the answer stands. The `code` is stable. */
export interface Warning extends Worded {
  code: string;
}

export function worded(said: Message): Required<Worded> {
  return { message: inWords(said), messageCode: said.code, data: said.data };
}

/** A field of English prose in an answer, with its sentences beside it. */
export function prose(...sentences: Message[]): { message: string; sentences: Message[] } {
  return { message: inWords(sentences), sentences };
}

/** Several sentences may share the `code` of one warning. */
export function warning(said: Message, code = said.code): Warning {
  return { code, message: inWords(said), messageCode: said.code, data: said.data };
}

/** The way back. Where this release's catalogue lacks the code, the English stands as it is. */
export function messageOf({ message, messageCode = '', data = {} }: Worded): Message {
  return isKnown(messageCode) ? { code: messageCode, data } : { code: 'as-written', data: { text: message } };
}
