import { Ajv, type ErrorObject, type Options } from 'ajv';
import type { Static, TSchema } from 'typebox';
import { malformed, type InputError } from '../src/input-error.js';
import { quote } from '../src/wording.js';

// Coercion, defaults and removal would each change an election in silence.
export const AJV_OPTIONS: Options = {
  coerceTypes: false,
  removeAdditional: false,
  useDefaults: false,
  allowUnionTypes: true,
  validateSchema: false,
  unicode: false,
  logger: false,
  verbose: true,
};
const ajv = new Ajv(AJV_OPTIONS);

interface Keywords {
  description?: string;
  properties?: Record<string, Keywords>;
}

const TYPE_NAMES: Record<string, string> = {
  array: 'a list',
  boolean: 'true or false',
  integer: 'a whole number',
  number: 'a number',
  object: 'an object',
  string: 'text',
};

/** Returns the value untouched, or throws an `InputError` that names the first bad field. */
export function validate<S extends TSchema>(schema: S, value: unknown, pointer = ''): Static<S> {
  const check = ajv.compile(schema as object);
  if (check(value)) return value as Static<S>;
  throw describe((check.errors as ErrorObject[])[0], pointer);
}

export function pointerTo(parent: string, field: string): string {
  return `${parent}/${field.slice(0, 200).replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

function describe(error: ErrorObject, root: string): InputError {
  const pointer = root + error.instancePath;
  const params = error.params as Record<string, string>;
  const { description: whole = '', properties = {} } = error.parentSchema as Keywords;
  const [description] = whole.split('\n');
  const refuse = (message: string, at = pointer): InputError => malformed('invalid-request', at, message.trim());
  if (error.keyword === 'additionalProperties') {
    const field = params.additionalProperty;
    const known = Object.keys(properties).join(', ');
    return refuse(`Unknown field ${quote(field)}. The fields here are: ${known}.`, pointerTo(pointer, field));
  }
  if (error.keyword === 'required') {
    const field = params.missingProperty;
    return refuse(`"${field}" is required. ${properties[field].description ?? ''}`, pointerTo(pointer, field));
  }
  if (error.keyword === 'enum') {
    const allowed = error.schema as string[];
    const lostPlus = typeof error.data === 'string' && allowed.includes(error.data.replaceAll(' ', '+'));
    return refuse(`Must be one of: ${allowed.join(', ')}.${lostPlus ? ' In a query, write + as %2B.' : ''}`);
  }
  if (error.keyword === 'type') {
    const types = [error.schema as string | string[]].flat().map((type) => TYPE_NAMES[type]);
    return refuse(`Must be ${types.join(' or ')}. ${description}`);
  }
  if (error.keyword === 'pattern') return refuse(`${quote(String(error.data))} has the wrong form. ${description}`);
  if (typeof error.schema === 'number' && Math.abs(error.schema) === Number.MAX_SAFE_INTEGER) {
    return refuse('A JSON number past 2^53 has already lost digits. Send it as a string.');
  }
  if (error.keyword.startsWith('min') && error.schema === 1 && error.keyword !== 'minimum') {
    return refuse(`Must not be empty. ${description}`);
  }
  return refuse(
    `${(error.message ?? 'must be valid').replace(/^must( NOT)?/, (m) => `M${m.slice(1).toLowerCase()}`)}. ${description}`,
  );
}
