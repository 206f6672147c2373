import { Ajv, type ErrorObject, type Options } from 'ajv';
import type { Static, TSchema } from 'typebox';
import { InputError, type Fault } from '../src/input-error.js';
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
  // It only documents: `oneOf` decides.
  keywords: ['discriminator'],
};
const ajv = new Ajv(AJV_OPTIONS);

const MOST_FAULTS = 10;

interface Keywords {
  description?: string;
  properties?: Record<string, Keywords>;
  required?: string[];
  additionalProperties?: boolean | Keywords;
  items?: Keywords;
}

const TYPE_NAMES: Record<string, string> = {
  array: 'a list',
  boolean: 'true or false',
  integer: 'a whole number',
  number: 'a number',
  object: 'an object',
  string: 'text',
};

/** Returns the value untouched, or throws an `InputError` that names the first few bad fields. */
export function validate<S extends TSchema>(schema: S, value: unknown, pointer = ''): Static<S> {
  const check = ajv.compile(schema as object);
  if (check(value)) return value as Static<S>;
  const first = describe((check.errors as ErrorObject[])[0], pointer);
  const others: Fault[] = [];
  for (const fault of faultsWithin(schema, value, pointer)) {
    if (fault.pointer !== first.pointer && others.push(fault) === MOST_FAULTS - 1) break;
  }
  throw new InputError('shape', 'invalid-request', others.length > 0 ? { ...first, others } : first);
}

/**
 * The faults in the items or fields of a value, found only as they are asked for. Ajv's `allErrors` would build one
 * for each of a million bad ballots.
 */
function* faultsWithin(schema: Keywords, value: unknown, pointer: string): Generator<Fault> {
  const { items, properties = {}, required = [], additionalProperties = true } = schema;
  if (Array.isArray(value)) {
    if (!items) return;
    const isValid = ajv.compile(items);
    for (let i = 0; i < value.length; i++) if (!isValid(value[i])) yield* faultsOf(items, value[i], `${pointer}/${i}`);
  } else if (typeof value === 'object' && value !== null) {
    const fields = value as Record<string, unknown>;
    for (const field of required) if (fields[field] === undefined) yield missing(schema, field, pointer);
    for (const field of Object.keys(fields)) {
      const rule = Object.hasOwn(properties, field) ? properties[field] : additionalProperties;
      if (rule === false) yield unknown(schema, field, pointer);
      else if (rule !== true && fields[field] !== undefined)
        yield* faultsOf(rule, fields[field], pointerTo(pointer, field));
    }
  }
}

function* faultsOf(schema: Keywords, value: unknown, pointer: string): Generator<Fault> {
  const check = ajv.compile(schema);
  if (check(value)) return;
  const fault = describe((check.errors as ErrorObject[])[0], pointer);
  if (fault.pointer === pointer) yield fault;
  yield* faultsWithin(schema, value, pointer);
}

export function pointerTo(parent: string, field: string): string {
  return `${parent}/${field.slice(0, 200).replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

function unknown({ properties = {} }: Keywords, field: string, parent: string): Fault {
  const message = `Unknown field ${quote(field)}. The fields here are: ${Object.keys(properties).join(', ')}.`;
  return { pointer: pointerTo(parent, field), message };
}

function missing({ properties = {} }: Keywords, field: string, parent: string): Fault {
  const message = `"${field}" is required. ${properties[field].description ?? ''}`.trim();
  return { pointer: pointerTo(parent, field), message };
}

function describe(error: ErrorObject, root: string): Fault {
  const pointer = root + error.instancePath;
  const params = error.params as Record<string, string>;
  const schema = error.parentSchema as Keywords;
  const [description] = (schema.description ?? '').split('\n');
  const refuse = (message: string): Fault => ({ pointer, message: message.trim() });
  if (error.keyword === 'additionalProperties') return unknown(schema, params.additionalProperty, pointer);
  if (error.keyword === 'required') return missing(schema, params.missingProperty, pointer);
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
