import { say } from '../messages/message.js';
import { malformed } from '../src/input-error.js';
import { pointerTo } from './validate.js';

export type Query = Record<string, string | string[] | undefined>;

/** Gives each parameter the type of its field. What does not convert stays text, for the schema to refuse. */
export function typedQuery(query: Query, schemas: Record<string, unknown>[]): Record<string, unknown> {
  const entries = Object.entries(query).map(([name, given = '']) => {
    const types = schemas.flatMap((fields) =>
      Object.hasOwn(fields, name) ? (fields[name] as { type?: string | string[] }).type : [],
    );
    if (!Array.isArray(given)) return [name, convert(given, types, name)] as const;
    if (types.includes('array')) return [name, given] as const;
    throw malformed('invalid-request', pointerTo('', name), say('query-given-twice'));
  });
  return Object.fromEntries(entries);
}

function convert(text: string, types: (string | undefined)[], name: string): unknown {
  if (types.includes('array') && !text.startsWith('[')) return text === '' ? [] : text.split(',');
  if (types.includes('array') || types.includes('object')) {
    try {
      return JSON.parse(text);
    } catch {
      throw malformed('invalid-json', pointerTo('', name), say('query-not-json'));
    }
  }
  if (types.includes('boolean') && /^(true|false)$/.test(text)) return text === 'true';
  const isNumeric = types.includes('integer') || types.includes('number');
  return isNumeric && /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : text;
}
