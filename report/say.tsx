import { createContext, type ComponentChildren, type JSX } from 'preact';
import { localStyle } from '../messages/languages.js';
import { say, type Message, type MessageCode } from '../messages/message.js';
import { inWords, render } from '../messages/render.js';
import { API_STYLE, withoutIsolates, type Style } from '../messages/style.js';

export type RichStyle = Style<JSX.Element>;

/** Users' text, which cannot then reverse the words around it. */
export const isolated = (text: string): JSX.Element => <bdi>{withoutIsolates(text)}</bdi>;

const REPORT_STYLE: RichStyle = {
  ...localStyle('en'),
  surface: 'report',
  option: (field) => `“${field}”`,
  isolate: isolated,
  tags: {
    b: (content) => <strong>{content}</strong>,
    code: (content) => <code>{content}</code>,
    met: (content) => <strong class="met">{content}</strong>,
    unmet: (content) => <strong class="unmet">{content}</strong>,
  },
};

const CurrentStyle = createContext(REPORT_STYLE);

/** Changes how the messages inside are shown: the page gives its surface and its labels, and a result its names. */
export function Styled({ style, children }: { style: Partial<RichStyle>; children: ComponentChildren }): JSX.Element {
  return (
    <CurrentStyle.Consumer>
      {(outer) => (
        <CurrentStyle.Provider value={{ ...outer, ...style, tags: { ...outer.tags, ...style.tags } }}>
          {children}
        </CurrentStyle.Provider>
      )}
    </CurrentStyle.Consumer>
  );
}

/** One or more sentences, in the style of the nearest `Styled`, or else in the report's. */
export function shown(said: Message | readonly Message[]): JSX.Element {
  return <CurrentStyle.Consumer>{(style) => render(said, style)}</CurrentStyle.Consumer>;
}

/** Makes a message and shows it. */
export function words<Code extends MessageCode>(...message: Parameters<typeof say<Code>>): JSX.Element {
  return shown(say<Code>(...message));
}

export const figure = (decimal: string | number): JSX.Element => words('as-figure', { figure: String(decimal) });

export const money = (amount: string): JSX.Element => words('as-money', { amount });

/** For an attribute or the clipboard, which can hold no element. */
export function plain(said: Message | readonly Message[], style: Partial<Style> = {}): string {
  return inWords(said, { ...API_STYLE, surface: 'report', ...style });
}
