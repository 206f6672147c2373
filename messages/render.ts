import { IntlMessageFormat, type Formatters } from 'intl-messageformat';
import { en } from './en/index.js';
import { say, shortened, type Message, type MessageCode, type SlotKind, type Value } from './message.js';
import { API_STYLE, grouped, type Style, type Translation } from './style.js';

const LONGEST_QUOTE = 60;
const LONGEST_NAME = 80;
const MOST_QUOTED = 8;
const MOST_LISTED = 6;
const SLOT = /\{(\w+), (texts?|quotes?|candidates?|figure|rounded(?:Money)?|money|day|option|message|all|any)\}/g;

// Node takes 25 ms to start `Intl`, which every command would wait for. English needs none of it.
IntlMessageFormat.resolveLocale = () => undefined;
const ENGLISH = {
  getNumberFormat: () => ({ format: (count: number) => grouped(String(count)) }),
  getPluralRules: () => ({ select: (count: number) => (count === 1 ? 'one' : 'other') }),
} as unknown as Formatters;

interface Compiled {
  format: IntlMessageFormat;
  slots: [name: string, kind: SlotKind][];
  tags: string[];
}

const compiled = new Map<Translation | undefined, Map<string, Compiled>>();

/** ICU has no slots of our kinds, so each becomes a plain argument, which `render` fills. */
function compile(code: MessageCode, translation?: Translation): Compiled {
  const slots: Compiled['slots'] = [];
  const pattern = (translation?.sentences[code] ?? en[code]).replace(SLOT, (_, name: string, kind: SlotKind) => {
    return `{_${slots.push([name, kind]) - 1}}`;
  });
  const tags = Array.from(pattern.matchAll(/<\/(\w+)>/g), ([, tag]) => tag);
  const options = translation ? undefined : { formatters: ENGLISH };
  return { format: new IntlMessageFormat(pattern, translation?.tag ?? 'en', undefined, options), slots, tags };
}

function compiledFor(code: MessageCode, wanted?: Translation): Compiled {
  const translation = wanted && Object.hasOwn(wanted.sentences, code) ? wanted : undefined;
  const known = getOrAdd(compiled, translation, () => new Map<string, Compiled>());
  return getOrAdd(known, code, () => compile(code, translation));
}

function getOrAdd<Key, Entry>(map: Map<Key, Entry>, key: Key, make: () => Entry): Entry {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as Entry;
}

export const isKnown = (code: string): code is MessageCode => Object.hasOwn(en, code);

/** One or more sentences, as the pieces of a surface's rich text. */
export function render<Part>(said: Message | readonly Message[], style: Style<Part>): (string | Part)[] {
  if (!('code' in said)) {
    const sentences = said.map((message) => render(message, style)).filter((parts) => parts.length > 0);
    return sentences.flatMap((parts, i) => (i > 0 ? [' ', ...parts] : parts));
  }
  const { code, data } = said;
  if (!isKnown(code)) return [code];
  const { format, slots, tags } = compiledFor(code, style.translation);
  const { surface, forBudget = false } = style;
  const isForVoters = surface === 'page' || surface === 'report';
  const values: Record<string, unknown> = Object.assign({ surface, isForVoters, forBudget }, data);
  slots.forEach(([name, kind], i) => {
    const parts = fill(kind, data[name], data[`${name}Count`] as number | undefined, style);
    values[`_${i}`] = parts.every((part) => typeof part === 'string') ? parts.join('') : parts;
    // A plural goes with the figure that is shown.
    if (kind === 'rounded') values[name] = rounded(data[name] as string);
  });
  for (const tag of tags) {
    values[tag] = (content: (string | Part)[]) => {
      if (tag === 'option') return style.option(content[0] as string);
      // Whoever reads a published report cannot change the request.
      if (tag === 'cure' && style.surface === 'report') return '';
      return style.tags?.[tag]?.(content.flat() as (string | Part)[]) ?? content;
    };
  }
  const result = format.format(values as Record<string, Part>);
  return (Array.isArray(result) ? result.flat() : [result]).filter((part) => part !== '') as (string | Part)[];
}

/** One or more sentences as plain text, by default in the API's style. */
export function inWords(said: Message | readonly Message[], style: Style = API_STYLE): string {
  return render(said, style).join('');
}

function fill<Part>(kind: SlotKind, value: Value, count: number | undefined, style: Style<Part>): (string | Part)[] {
  const list = (each: SlotKind, most: number, last: MessageCode): (string | Part)[] => {
    const items = value as readonly Value[];
    const shown = items.slice(0, most).map((item) => fill(each, item, undefined, style));
    const more = (count ?? items.length) - shown.length;
    if (more > 0) shown.push(render(say('list-more', { count: more }), style));
    const between = (i: number): string => {
      const joint = i < shown.length - 1 ? 'list-comma' : more > 0 ? 'list-and' : last;
      return style.translation?.sentences[joint] ?? en[joint];
    };
    return shown.flatMap((parts, i) => (i > 0 ? [between(i), ...parts] : parts));
  };
  switch (kind) {
    case 'text':
      return [typeof value === 'number' ? String(value) : style.isolate(value as string)];
    case 'quote':
      return [style.isolate(style.quote(shortened(value as string, LONGEST_QUOTE)))];
    case 'candidate': {
      const name = style.nameOf?.(value as string);
      return name === undefined ? fill('quote', value, count, style) : [style.isolate(shortened(name, LONGEST_NAME))];
    }
    case 'figure':
      return [style.figure(value as string)];
    case 'rounded':
      return [style.figure(rounded(value as string))];
    case 'money':
      return [(style.money ?? style.figure)(value as string)];
    case 'roundedMoney':
      return fill('money', rounded(value as string), count, style);
    case 'day':
      return fill('text', style.day?.(value as string) ?? value, count, style);
    case 'option':
      return [style.option(value as string)];
    case 'message':
      return render(value as Message, style);
    case 'texts':
      return list('text', Infinity, 'list-and');
    case 'quotes':
      return list('quote', MOST_QUOTED, 'list-comma');
    case 'candidates':
      return list('candidate', MOST_LISTED, 'list-and');
    case 'all':
    case 'any':
      return list('message', Infinity, kind === 'all' ? 'list-and' : 'list-or');
  }
}

/** Two decimals are enough to read, unless they would hide the figure. */
export function rounded(figure: string): string {
  return /\.\d{3}/.test(figure) && Number(figure) >= 0.1 && Number(figure) < 1e12
    ? String(Number(Number(figure).toFixed(2)))
    : figure;
}
