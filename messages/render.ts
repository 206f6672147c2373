import { IntlMessageFormat, type Formatters } from 'intl-messageformat';
import { en } from './en/index.js';
import { say, shortened, type Message, type MessageCode, type SlotKind, type Value } from './message.js';
import { API_STYLE, grouped, type Style, type Translation } from './style.js';

const LONGEST_QUOTE = 60;
const LONGEST_NAME = 80;

const SLOT = /\{(\w+), (texts?|quotes?|candidates?|figure|rounded(?:Money)?|money|day|option|message|all|any)\}/g;

const JOINTS = { comma: ', ', conjunction: ' and ', disjunction: ' or ' };

interface ListForm {
  each: SlotKind;
  most: number;
  last: keyof typeof JOINTS;
}

const LISTS = {
  texts: { each: 'text', most: Infinity, last: 'conjunction' },
  quotes: { each: 'quote', most: 8, last: 'comma' },
  candidates: { each: 'candidate', most: 6, last: 'conjunction' },
  all: { each: 'message', most: Infinity, last: 'conjunction' },
  any: { each: 'message', most: Infinity, last: 'disjunction' },
} satisfies Record<string, ListForm>;

// Node takes 25 ms to start `Intl`, which every command would wait for. English needs none of it.
IntlMessageFormat.resolveLocale = () => undefined;
const ENGLISH = {
  getNumberFormat: () => ({ format: (count: number) => grouped(String(count)) }),
  getPluralRules: () => ({ select: (count: number) => (count === 1 ? 'one' : 'other') }),
} as unknown as Formatters;

interface Compiled {
  format: IntlMessageFormat;
  slots: { name: string; kind: SlotKind; argument: string; countName: string }[];
  tags: string[];
}

const compiled = new Map<Translation | undefined, Map<string, Compiled>>();

/** ICU has no slots of our kinds, so each becomes a plain argument, which `render` fills. */
function compile(code: MessageCode, translation?: Translation): Compiled {
  const slots: Compiled['slots'] = [];
  const pattern = (translation?.sentences[code] ?? en[code]).replace(SLOT, (_, name: string, kind: SlotKind) => {
    const argument = `_${slots.length}`;
    slots.push({ name, kind, argument, countName: `${name}Count` });
    return `{${argument}}`;
  });
  const tags = Array.from(pattern.matchAll(/<\/(\w+)>/g), ([, tag]) => tag);
  const options = translation ? undefined : { formatters: ENGLISH };
  return { format: new IntlMessageFormat(pattern, translation?.tag ?? 'en', undefined, options), slots, tags };
}

function compiledFor(code: MessageCode, wanted?: Translation): Compiled {
  const translation = wanted && Object.hasOwn(wanted.sentences, code) ? wanted : undefined;
  const known = compiled.get(translation) ?? new Map<string, Compiled>();
  if (!known.has(code)) compiled.set(translation, known.set(code, compile(code, translation)));
  return known.get(code) as Compiled;
}

export const isKnown = (code: string): code is MessageCode => Object.hasOwn(en, code);

type Pieces<Part> = (string | Part)[];

/** One or more sentences, as the pieces of a surface's rich text. */
export function render<Part>(said: Message | readonly Message[], style: Style<Part>): Pieces<Part> {
  if (!('code' in said)) {
    const sentences = said.map((message) => render(message, style)).filter((parts) => parts.length > 0);
    return joined(sentences, () => ' ');
  }
  const { code, data } = said;
  if (!isKnown(code)) return [code];
  const { format, slots, tags } = compiledFor(code, style.translation);
  const { surface, forBudget = false } = style;
  const isForVoters = surface === 'page' || surface === 'report';
  const values: Record<string, unknown> = Object.assign({ surface, isForVoters, forBudget }, data);
  for (const { name, kind, argument, countName } of slots) {
    const parts = fill(kind, data[name], data[countName] as number | undefined, style);
    values[argument] = parts.length === 1 ? parts[0] : parts.every(isText) ? parts.join('') : parts;
    // A plural goes with the figure that is shown.
    if (kind === 'rounded') values[name] = rounded(data[name] as string);
  }
  for (const tag of tags) {
    values[tag] = (content: Pieces<Part>) => {
      if (tag === 'option') return style.option(content[0] as string);
      // Whoever reads a published report cannot change the request.
      if (tag === 'cure' && surface === 'report') return '';
      return style.tags?.[tag]?.(content.flat() as Pieces<Part>) ?? content;
    };
  }
  const result = format.format(values as Record<string, Part>);
  return (Array.isArray(result) ? result.flat() : [result]).filter((part) => part !== '') as Pieces<Part>;
}

/** One or more sentences as plain text, by default in the API's style. */
export function inWords(said: Message | readonly Message[], style: Style = API_STYLE): string {
  return render(said, style).join('');
}

const isText = (part: unknown): part is string => typeof part === 'string';

/** A loop, since `flatMap` is slow enough for a small request to feel. */
function joined<Part>(items: readonly Pieces<Part>[], jointBefore: (place: number) => string): Pieces<Part> {
  const all: Pieces<Part> = [];
  items.forEach((parts, place) => {
    if (place > 0) all.push(jointBefore(place));
    for (const part of parts) all.push(part);
  });
  return all;
}

function fill<Part>(kind: SlotKind, value: Value, count: number | undefined, style: Style<Part>): Pieces<Part> {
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
    default:
      return fillList(LISTS[kind], value as readonly Value[], count, style);
  }
}

function fillList<Part>(
  { each, most, last }: ListForm,
  items: readonly Value[],
  count: number | undefined,
  style: Style<Part>,
): Pieces<Part> {
  const shown = items.slice(0, most).map((item) => fill(each, item, undefined, style));
  const more = (count ?? items.length) - shown.length;
  if (more > 0) shown.push(render(say('list-more', { count: more }), style));
  const type = more > 0 ? 'conjunction' : last;
  const { translation } = style;
  let joint = JOINTS[type];
  if (translation && type !== 'comma' && shown.length > 1) {
    // The word can depend on the next one, as in the Spanish "Ana e Inés".
    const next =
      more > 0 ? '0' : fill(each, items[items.length - 1], undefined, { ...style, isolate: String }).find(isText);
    joint = new Intl.ListFormat(translation.tag, { type }).formatToParts(['0', next ?? '0'])[1].value;
  }
  return joined(shown, (place) => (place < shown.length - 1 ? JOINTS.comma : joint));
}

/** Two decimals are enough to read, unless they would hide the figure. */
export function rounded(figure: string): string {
  return /\.\d{3}/.test(figure) && Number(figure) >= 0.1 && Number(figure) < 1e12
    ? String(Number(Number(figure).toFixed(2)))
    : figure;
}
