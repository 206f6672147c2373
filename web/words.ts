// How the page shows messages. To the page, an option is the label of its control.
import { h } from 'preact';
import { say, type Message, type MessageCode } from '../messages/message.js';
import { inWords, isKnown, render } from '../messages/render.js';
import { API_STYLE, grouped, type Style } from '../messages/style.js';
import type { RichStyle } from '../report/say.js';

/** The label of the control that sets a field of a request. A field with no control keeps its name. */
export function optionLabel(field: string): string {
  const code = `page-option-${field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  return isKnown(code) ? inWords({ code, data: {} }) : field;
}

const quote = (text: string): string => `“${text}”`;
const PLAIN_STYLE: Style = {
  ...API_STYLE,
  surface: 'page',
  figure: grouped,
  quote,
  option: (field) => quote(optionLabel(field)),
};

export const PAGE_STYLE: Partial<RichStyle> = {
  surface: 'page',
  option: PLAIN_STYLE.option,
  tags: { hidden: (content) => h('span', { class: 'hidden' }, content) },
};

/** A sentence of the catalogue as plain text, for labels and attributes. */
export function t<Code extends MessageCode>(...given: Parameters<typeof say<Code>>): string {
  return inWords(say<Code>(...given), PLAIN_STYLE);
}

/** An answer that an earlier release stored has only the prose. */
export function sentencesOr(sentences: Message[] | undefined, prose = ''): Message[] {
  return sentences ?? [say('as-written', { text: prose })];
}

/** The options that a message tells its reader to use, in order. The API's wording names them all. */
export function optionsInCure(said: Message): string[] {
  const inCure: string[] = [];
  // Each option renders as a part of its own, and only those that reach a cure are kept.
  const cure = (content: (string | { field: string })[]): string => {
    inCure.push(...content.flatMap((part) => (typeof part === 'string' ? [] : [part.field])));
    return '';
  };
  render<{ field: string }>(said, { ...API_STYLE, option: (field) => ({ field }), tags: { cure } });
  return inCure;
}

/** What was found, without the advice. */
export function withoutCure(said: Message): string {
  return inWords(said, { ...PLAIN_STYLE, tags: { cure: () => '' } });
}

/** An error that the page shows in its own words. */
export class PageError extends Error {
  constructor(readonly said: Message) {
    super(inWords(said));
  }
}

export function messageIn(error: Error): Message {
  return error instanceof PageError ? error.said : say('as-written', { text: error.message });
}
