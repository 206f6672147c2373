import { Ajv, type ErrorObject, type Options } from 'ajv';
import type { Static, TSchema } from 'typebox';
import { say, type Message } from '../messages/message.js';
import { worded } from '../messages/worded.js';
import { InputError, type Fault } from '../src/input-error.js';

// Coercion, defaults and removal would each change an election in silence.
const AJV_OPTIONS: Options = {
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

interface SchemaNode {
  description?: string;
  properties?: Record<string, SchemaNode>;
  required?: string[];
  additionalProperties?: boolean | SchemaNode;
  items?: SchemaNode;
}

/** The schema that a whole value is held against, and where that value stands. */
interface SchemaRoot {
  schema: SchemaNode;
  pointer: string;
}

/** Returns the value untouched, or throws an `InputError` that names the first few bad fields. */
export function validate<S extends TSchema>(schema: S, value: unknown, pointer = ''): Static<S> {
  const check = ajv.compile(schema as object);
  if (check(value)) return value as Static<S>;
  const root: SchemaRoot = { schema, pointer };
  const first = describe((check.errors as ErrorObject[])[0], pointer, root);
  const others: Fault[] = [];
  for (const fault of faultsWithin(schema, value, pointer, root)) {
    if (fault.pointer !== first.pointer && others.push(fault) === MOST_FAULTS - 1) break;
  }
  throw new InputError('shape', 'invalid-request', others.length > 0 ? { ...first, others } : first);
}

/**
 * The faults in the items or fields of a value, found only as they are asked for. Ajv's `allErrors` would build one
 * for each of a million bad ballots.
 */
function* faultsWithin(schema: SchemaNode, value: unknown, pointer: string, root: SchemaRoot): Generator<Fault> {
  const { items, properties = {}, required = [], additionalProperties = true } = schema;
  if (Array.isArray(value)) {
    if (!items) return;
    const isValid = ajv.compile(items);
    for (let i = 0; i < value.length; i++)
      if (!isValid(value[i])) yield* faultsOf(items, value[i], `${pointer}/${i}`, root);
  } else if (typeof value === 'object' && value !== null) {
    const fields = value as Record<string, unknown>;
    for (const field of required) if (fields[field] === undefined) yield missing(schema, field, pointer);
    for (const field of Object.keys(fields)) {
      const rule = Object.hasOwn(properties, field) ? properties[field] : additionalProperties;
      if (rule === false) yield unknown(schema, field, pointer, root);
      else if (rule !== true && fields[field] !== undefined)
        yield* faultsOf(rule, fields[field], pointerTo(pointer, field), root);
    }
  }
}

function* faultsOf(schema: SchemaNode, value: unknown, pointer: string, root: SchemaRoot): Generator<Fault> {
  const check = ajv.compile(schema);
  if (check(value)) return;
  const fault = describe((check.errors as ErrorObject[])[0], pointer, root);
  if (fault.pointer === pointer) yield fault;
  yield* faultsWithin(schema, value, pointer, root);
}

export function pointerTo(parent: string, field: string): string {
  return `${parent}/${field.slice(0, 200).replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

function unknown({ properties = {} }: SchemaNode, field: string, parent: string, root: SchemaRoot): Fault {
  const said =
    misplaced(field, parent, root) ?? say('field-unknown', { field, fields: Object.keys(properties).join(', ') });
  return { pointer: pointerTo(parent, field), ...worded(said) };
}

/** Where a field belongs that was put one level too high or too low, as `rule` beside `committee`. */
function misplaced(field: string, parent: string, root: SchemaRoot): Message | undefined {
  const has = ({ properties = {} }: SchemaNode): boolean => Object.hasOwn(properties, field);
  const children = Object.entries(root.schema.properties ?? {});
  if (parent === root.pointer) {
    const homes = children.filter(([, child]) => has(child));
    const places = homes.map(([name]) => say('as-written', { text: `${name}.${field}` }));
    return places.length > 0 ? say('field-belongs-within', { field, places }) : undefined;
  }
  const [holder] = children.find(([name]) => parent === pointerTo(root.pointer, name)) ?? [];
  return holder && has(root.schema) ? say('field-belongs-on-top', { field, parent: holder }) : undefined;
}

function missing({ properties = {} }: SchemaNode, field: string, parent: string): Fault {
  const said = say('field-required', {
    field,
    isOption: parent === '',
    about: described(properties[field].description),
  });
  return { pointer: pointerTo(parent, field), ...worded(said) };
}

function described(description: string | undefined): Message[] {
  return description ? [say('field-description', { description })] : [];
}

function describe(error: ErrorObject, parent: string, root: SchemaRoot): Fault {
  const pointer = parent + error.instancePath;
  const params = error.params as Record<string, string>;
  const schema = error.parentSchema as SchemaNode;
  if (error.keyword === 'additionalProperties') return unknown(schema, params.additionalProperty, pointer, root);
  if (error.keyword === 'required') return missing(schema, params.missingProperty, pointer);
  return { pointer, ...worded(wrongValue(error, described(schema.description?.split('\n')[0]))) };
}

function wrongValue({ keyword, schema, data, params }: ErrorObject, about: Message[]): Message {
  const limit = schema as number;
  switch (keyword) {
    case 'enum': {
      const allowed = schema as string[];
      const lostPlus = typeof data === 'string' && allowed.includes(data.replaceAll(' ', '+'));
      return say('field-not-listed', { allowed: allowed.join(', '), lostPlus });
    }
    case 'type': {
      const types = [schema as string | string[]].flat().map((type) => say('field-type', { type }));
      return say('field-wrong-type', { types, about });
    }
    case 'pattern':
      return say('field-wrong-form', { given: String(data), about });
    case 'minimum':
    case 'maximum':
    case 'exclusiveMinimum':
    case 'exclusiveMaximum':
      if (Math.abs(limit) === Number.MAX_SAFE_INTEGER) return say('field-lost-digits');
      return say('field-out-of-range', { keyword, limit, about });
    case 'minLength':
    case 'minItems':
    case 'minProperties':
      return limit === 1 ? say('field-empty', { about }) : say('field-too-short', { keyword, limit, about });
    case 'maxLength':
    case 'maxItems':
    case 'maxProperties':
      return say('field-too-long', { keyword, limit, about });
    case 'uniqueItems': {
      const { i, j } = params as { i: number; j: number };
      return say('field-repeats', { first: Math.min(i, j), second: Math.max(i, j), about });
    }
    default:
      return say('field-invalid', { about });
  }
}
