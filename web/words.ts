// How the page shows messages. To the page, an option is the label of its control.
import { createContext, h, type JSX, type RenderableProps } from 'preact';
import { useContext, useMemo } from 'preact/hooks';
import type { en } from '../messages/en/index.js';
import { localStyle } from '../messages/languages.js';
import { say, type Message, type MessageCode } from '../messages/message.js';
import { inWords, isKnown, render } from '../messages/render.js';
import { API_STYLE, type Style } from '../messages/style.js';
import { Styled, type RichStyle } from '../report/say.js';

/** The label of the control that sets a field of a request. A field with no control keeps its name. */
export function optionLabel(field: string, forBudget = false): string {
  const code = `page-option-${field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  return isKnown(code) ? inWords({ code, data: {} }, { ...API_STYLE, forBudget }) : field;
}

/** What the page's words depend on. */
export interface VoteKind {
  forBudget: boolean;
  currency?: string;
}

function styleFor({ forBudget, currency }: VoteKind): Style {
  const local = localStyle('en', currency?.trim() || undefined);
  return {
    ...API_STYLE,
    ...local,
    surface: 'page',
    forBudget,
    option: (field) => local.quote(optionLabel(field, forBudget)),
  };
}

const PLAIN_STYLE = styleFor({ forBudget: false });
const PageStyle = createContext(PLAIN_STYLE);
const TAGS: RichStyle['tags'] = { hidden: (content) => h('span', { class: 'hidden' }, content) };

/** All that is inside speaks the page's English, of seats or of a budget. */
export function PageWords({ forBudget, currency, children }: RenderableProps<VoteKind>): JSX.Element {
  const plain = useMemo(() => styleFor({ forBudget, currency }), [forBudget, currency]);
  const { surface, option, translation, figure, money, day, quote } = plain;
  const style = { surface, option, translation, figure, money, day, quote, forBudget, tags: TAGS };
  return h(PageStyle.Provider, { value: plain }, h(Styled, { style, children }));
}

export const usePageStyle = (): Style => useContext(PageStyle);

/** Gives a sentence of the catalogue as plain text, for labels and attributes. */
type TextOf<Codes extends MessageCode> = <Code extends Codes>(...given: Parameters<typeof say<Code>>) => string;

type CodeForBothKinds = {
  [Code in MessageCode]: (typeof en)[Code] extends `${string}{forBudget,${string}` ? never : Code;
}[MessageCode];

function textIn(style: Style): TextOf<MessageCode> {
  return <Code extends MessageCode>(...given: Parameters<typeof say<Code>>) => inWords(say<Code>(...given), style);
}

/** For any sentence, in the words of the nearest `PageWords`. */
export const useText = (): TextOf<MessageCode> => textIn(usePageStyle());

/** For a sentence that is the same for seats and for a budget. */
export const t: TextOf<CodeForBothKinds> = textIn(PLAIN_STYLE);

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
