import { parse, unescape } from 'node:querystring';
import { say } from '../messages/message.js';
import { malformed } from '../src/input-error.js';
import { ReadingOptions } from './import.js';
import { pointerTo } from './validate.js';

export type Query = Record<string, string | string[] | undefined>;

/** Lists of titles and marks, any of which may hold a comma. */
const TEXT_LISTS = Object.entries(ReadingOptions.properties)
  .filter(([, schema]) => 'items' in schema)
  .map(([name]) => name);

/** The parameters of a query string. In a list of texts, a bare comma divides the items, and %2C is part of one. */
export function parseQuery(text: string): Query {
  const query = parse(text, '&', '=', { maxKeys: 0 });
  for (const pair of /%2C/i.test(text) ? text.split('&') : []) {
    const name = TEXT_LISTS.find((list) => pair.startsWith(`${list}=`));
    if (!name || typeof query[name] !== 'string' || Array.isArray(jsonIn(query[name]))) continue;
    const items = pair.slice(name.length + 1).split(',');
    query[name] = items.map((item) => unescape(item.replaceAll('+', ' ')));
  }
  return query;
}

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
  if (types.includes('array') || types.includes('object')) {
    const json = jsonIn(text);
    if (Array.isArray(json) || (json !== undefined && types.includes('object'))) return json;
    // A title may start with a bracket.
    const isPlainList = types.includes('array') && (!text.startsWith('[') || TEXT_LISTS.includes(name));
    if (isPlainList) return text === '' ? [] : text.split(',');
    throw malformed('invalid-json', pointerTo('', name), say('query-not-json'));
  }
  if (types.includes('boolean') && /^(true|false)$/.test(text)) return text === 'true';
  // As text, an amount keeps every digit.
  if (types.includes('number') && types.includes('string') && /^\d+(\.\d+)?$/.test(text)) return text;
  const isNumeric = types.includes('integer') || types.includes('number');
  return isNumeric && /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : text;
}

/** In quotes, an amount keeps the digits that a number would lose. */
function withAmountsQuoted(json: string): string {
  return json.replace(/([{,]\s*"(?:increment|minCost|maxCost|cost|atLeast)"\s*:\s*)([\d.]{16,})(?=\s*[,}])/g, '$1"$2"');
}

/** The list or object that a text is the JSON of. */
function jsonIn(text: string): unknown {
  try {
    return /^\s*[[{]/.test(text) ? JSON.parse(withAmountsQuoted(text)) : undefined;
  } catch {
    return undefined;
  }
}
