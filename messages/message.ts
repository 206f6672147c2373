import type { en } from './en/index.js';

export type Value = string | number | boolean | Message | readonly (string | number | Message)[];

/** What happened, as a code of the catalogue and the names and figures in its sentence. It is plain JSON. */
export interface Message {
  code: string;
  data: { [name: string]: Value };
}

/** What a slot `{name, kind}` of a sentence takes. `render.ts` says how each is shown. */
interface SlotValues {
  text: string | number;
  texts: readonly (string | number)[];
  quote: string;
  quotes: readonly string[];
  candidate: string;
  candidates: readonly string[];
  figure: string;
  rounded: string;
  money: string;
  roundedMoney: string;
  day: string;
  option: string;
  message: Message | readonly Message[];
  all: readonly Message[];
  any: readonly Message[];
  number: number;
  plural: number | string;
  select: string | boolean;
}

/** The kinds that ICU does not know itself. */
export type SlotKind = Exclude<keyof SlotValues, 'number' | 'plural' | 'select'>;
export type MessageCode = keyof typeof en;

type SlotAt<Text> = Text extends `${infer Name}, ${infer Rest}`
  ? Name extends `${string}${' ' | '{' | '}'}${string}` | 'surface' | 'isForVoters' | 'forBudget'
    ? never
    : {
        [Kind in keyof SlotValues]: Rest extends `${Kind}${'}' | ','}${string}` ? [Name, Kind] : never;
      }[keyof SlotValues]
  : never;
type SlotsIn<Text, Found = never> = Text extends `${string}{${infer Rest}`
  ? SlotsIn<Rest, Found | SlotAt<Rest>>
  : Found;
type SlotData<Slots extends [string, keyof SlotValues]> = { [Slot in Slots as Slot[0]]: SlotValues[Slot[1]] };

/** The data of a message, which the compiler reads off its English sentence. A list may come with its full length. */
export type DataOf<Code extends MessageCode> = SlotData<
  Extract<SlotsIn<(typeof en)[Code]>, [string, keyof SlotValues]>
> & {
  [count: `${string}Count`]: number;
};

const LONGEST_TEXT = 1000;
const LONGEST_LIST = 100;

/** Users' text, cut short between whole characters. */
export function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

/** Makes a message. So that it cannot flood an answer, a long list `x` is cut short, and `xCount` has its length. */
export function say<Code extends MessageCode>(
  code: Code,
  ...[given]: [SlotsIn<(typeof en)[Code]>] extends [never] ? [data?: DataOf<Code>] : [data: DataOf<Code>]
): Message {
  const data: Message['data'] = {};
  const brief = <T>(value: T): T | string => (typeof value === 'string' ? shortened(value, LONGEST_TEXT) : value);
  for (const [name, value] of Object.entries<Value>(given ?? {})) {
    if (!Array.isArray(value)) data[name] = brief(value);
    else data[name] = (value as string[]).slice(0, LONGEST_LIST).map(brief);
    if (Array.isArray(value) && value.length > LONGEST_LIST) data[`${name}Count`] ??= value.length;
  }
  return { code, data };
}

/** The typed data of a message, if it has this code. */
export function dataOf<Code extends MessageCode>(message: Message, code: Code): DataOf<Code> | undefined {
  return message.code === code ? (message.data as DataOf<Code>) : undefined;
}
