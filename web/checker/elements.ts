import { LANGUAGES, localStyle, type LanguageTag } from '../../messages/languages.js';
import type { Message } from '../../messages/message.js';
import { render } from '../../messages/render.js';
import { API_STYLE, withoutIsolates, type Style } from '../../messages/style.js';

/** Strings become text nodes, so nothing in a record can become markup. */
export function element(tag: string, content: string | readonly (Node | string)[], className = ''): HTMLElement {
  const node = Object.assign(document.createElement(tag), { className });
  for (const child of [content].flat()) node.append(child);
  return node;
}

export const isolate = (text: string): Node => element('bdi', withoutIsolates(text));

/** How the page speaks of one record, in one language. */
export class Voice {
  readonly plain: Style;
  private readonly rich: Style<Node>;

  constructor(language: LanguageTag, forBudget?: boolean, currency?: string) {
    const [opening, closing] = LANGUAGES[language].quotes;
    this.plain = { ...API_STYLE, surface: 'report', forBudget, ...localStyle(language, currency) };
    const tags: Style<Node>['tags'] = {
      code: (content) => element('code', content),
      q: (content) => [opening, ...content, closing],
    };
    this.rich = { ...this.plain, isolate, tags };
  }

  parts(said: Message | readonly Message[]): (Node | string)[] {
    return render(said, this.rich);
  }

  saying(tag: string, said: Message | readonly Message[], className = ''): HTMLElement {
    return element(tag, this.parts(said), className);
  }
}
