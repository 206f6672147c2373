/** Readers, which turn any JSON into typed values or say where it is damaged. */
import { stop, type Watch } from './stop.js';
import type { CheckLimits, Damage } from './verdict.js';

export type Shape<Value> = (json: unknown, at: string, reading: { version: number; watch: Watch }) => Value;
type Shapes = Record<string, Shape<unknown>>;
type Shaped<Fields extends Shapes> = { [Name in keyof Fields]: ReturnType<Fields[Name]> };

export function damaged(pointer: string, problem: Damage): never {
  stop('damaged', { pointer, problem });
}

export const isObject = (json: unknown): json is Record<string, unknown> =>
  typeof json === 'object' && json !== null && !Array.isArray(json);
const inside = (at: string, key: string): string => `${at}/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`;

export function where<Value>(shape: Shape<Value>, isGood: (value: Value) => boolean): Shape<Value> {
  return (json, at, reading) => {
    const value = shape(json, at, reading);
    return isGood(value) ? value : damaged(at, 'bad-value');
  };
}

export const text: Shape<string> = (json, at) => (typeof json === 'string' ? json : damaged(at, 'wrong-type'));
export const flag: Shape<boolean> = (json, at) => (typeof json === 'boolean' ? json : damaged(at, 'wrong-type'));
export const number: Shape<number> = (json, at) =>
  Number.isFinite(json) ? (json as number) : damaged(at, 'wrong-type');
export const oneOf = <const Word extends string>(...words: Word[]): Shape<Word> =>
  where(text, (word) => words.includes(word as Word)) as Shape<Word>;

export function list<Item>(item: Shape<Item>, limit?: keyof CheckLimits): Shape<Item[]> {
  return (json, at, reading) => {
    if (!Array.isArray(json)) damaged(at, 'wrong-type');
    if (limit) reading.watch.allow(limit, json.length);
    reading.watch.tick();
    return Array.from(json, (entry, i) => item(entry, `${at}/${i}`, reading));
  };
}

/** An object with any keys. It becomes a Map, in which a key such as `__proto__` is like any other. */
export function dictionary<Value>(shape: Shape<Value>): Shape<Map<string, Value>> {
  return (json, at, reading) => {
    if (!isObject(json)) damaged(at, 'wrong-type');
    const entries = Object.entries(json).filter(([, value]) => value !== undefined);
    return new Map(entries.map(([key, value]) => [key, shape(value, inside(at, key), reading)]));
  };
}

export function fields<Needed extends Shapes, Optional extends Shapes = Record<never, never>>(
  needed: Needed,
  optional?: Optional,
): Shape<Shaped<Needed> & Partial<Shaped<Optional>>> {
  const shapes = new Map(Object.entries({ ...needed, ...optional }));
  return (json, at, reading) => {
    if (!isObject(json)) damaged(at, 'wrong-type');
    for (const key of Object.keys(json))
      if (!shapes.has(key) && json[key] !== undefined) damaged(inside(at, key), 'unknown-field');
    const read: Record<string, unknown> = {};
    for (const [key, shape] of shapes) {
      if (json[key] !== undefined) read[key] = shape(json[key], `${at}/${key}`, reading);
      else if (key in needed) damaged(`${at}/${key}`, 'missing');
    }
    return read as Shaped<Needed> & Partial<Shaped<Optional>>;
  };
}

/** An object whose `kind` says which shape it has. */
export function byKind<Kinds extends Shapes>(
  kinds: Kinds,
): Shape<{ [Kind in keyof Kinds]: { kind: Kind } & ReturnType<Kinds[Kind]> }[keyof Kinds]> {
  const kindOf = oneOf(...Object.keys(kinds));
  return (json, at, reading) => {
    if (!isObject(json)) damaged(at, 'wrong-type');
    const kind = kindOf(json.kind, `${at}/kind`, reading);
    return { kind, ...(kinds[kind]({ ...json, kind: undefined }, at, reading) as object) } as never;
  };
}

/** The version comes first, since it decides which fields there are. */
export function versionOf(json: unknown, at: string): 1 | 2 {
  if (!isObject(json)) damaged(at, 'wrong-type');
  if (json.version === undefined) damaged(`${at}/version`, 'missing');
  return json.version === 1 || json.version === 2 ? json.version : stop('unknown-version', {});
}
