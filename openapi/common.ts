import {
  Type,
  type Static,
  type TSchema,
  type TObject,
  type TProperties,
  type TSchemaOptions,
  type TUnsafe,
} from 'typebox';
import type { Message } from '../messages/message.js';
import { ERROR_CODES } from '../src/error-codes.js';
import { ROLES } from '../src/formats/table.js';
import { describeWarningCodes } from './warning-codes.js';

/** Unknown fields are refused, never dropped. A `title` makes it a named schema in the OpenAPI document. */
export function Strict<P extends TProperties>(properties: P, options: TSchemaOptions = {}): TObject<P> {
  return Type.Object(properties, { ...options, additionalProperties: false });
}

/** One `enum` keyword, where a union would give an error for each branch. */
export function OneOf<const T extends readonly string[]>(values: T, options: TSchemaOptions = {}): TUnsafe<T[number]> {
  return Type.Unsafe<T[number]>({ type: 'string', enum: values, ...options });
}

export const Id = Type.Unsafe<string | number>({
  title: 'Id',
  type: ['string', 'integer'],
  minLength: 1,
  maxLength: 1000,
  minimum: Number.MIN_SAFE_INTEGER,
  maximum: Number.MAX_SAFE_INTEGER,
  description: 'A candidate id: text, or an integer, which stands for its digits.',
});

export const Ids = (description: string): TUnsafe<string[]> =>
  Type.Unsafe<string[]>({ type: 'array', items: { type: 'string' }, description });

export const DecimalText = (description: string): TUnsafe<string> =>
  Type.Unsafe<string>({ type: 'string', pattern: '^-?[0-9]+(\\.[0-9]+)?$', description });

export const TimeLimit = Type.Integer({
  minimum: 1,
  default: 5000,
  description: 'Milliseconds for the whole request. At most 60,000 outside jobs.',
});

const MessageData = Type.Unsafe<Message['data']>({
  type: 'object',
  additionalProperties: true,
  description:
    'The names and figures in the sentence. Candidates go by their ids, weights are decimal strings, and a value may be another {code, data}. A text is cut short after 1,000 characters. A list "x" holds 100 at most, and then "xCount" has its length.',
});
const MessageCode = Type.String({
  description: 'Which sentence of the catalogue this is. A release may change these.',
});
const wordedFields = {
  message: Type.String(),
  messageCode: Type.Optional(MessageCode),
  data: Type.Optional(MessageData),
};

/** It stands beside a field of English prose. */
export const Sentences = Type.Optional(
  Type.Array(Strict({ code: MessageCode, data: MessageData }, { title: 'Message' }), {
    description: 'The sentences of the text beside it, as codes and data, for a client that has its own words.',
  }),
);

const WarningCode = Type.String({
  description: `A stable name for the kind of warning. Later releases may add codes.\n\n${describeWarningCodes()}`,
});

export const Warnings = Type.Array(Strict({ code: WarningCode, ...wordedFields }, { title: 'Warning' }));

const Rows = (description: string): Type.TArray<Type.TArray<Type.TString>> =>
  Type.Array(Type.Array(Type.String()), { description: `${description} A row has a cell for each of "columns".` });

export const Table = Strict(
  {
    headerLine: Type.Integer({ description: 'The line on which the header starts.' }),
    header: Rows('The rows of the header.'),
    columns: Type.Array(
      Strict({
        number: Type.Integer({ description: 'From 1. An option can name the column by it.' }),
        title: Type.String(),
        role: OneOf([...ROLES], { description: 'Only a refusal leaves a column undecided.' }),
        why: Type.String(),
        sentences: Sentences,
        candidate: Type.Optional(Type.String({ description: 'The id of the candidate whose marks it holds.' })),
      }),
    ),
    questions: Type.Array(
      Strict({ title: Type.String(), columns: Type.Array(Type.Integer()), counted: Type.Boolean() }),
      {
        description: 'The questions or contests that could hold the votes. Each title is a value for "column".',
      },
    ),
    marks: Type.Array(
      Strict({
        mark: Type.String(),
        count: Type.Integer(),
        approves: Nullable(Type.Boolean(), 'Null while that is not settled.'),
      }),
      { description: 'The first 50 different marks. "approveMarks" overrides which approve.' },
    ),
    rows: Rows('The first five rows, with long cells cut short. They may name voters.'),
    rowCount: Type.Integer({ description: 'The number of rows below the header, without blank rows and totals.' }),
  },
  { title: 'Table', description: 'How a spreadsheet is laid out. Reading options override each part.' },
);

const TriedReading = Strict(
  {
    options: Type.Object(
      {},
      { additionalProperties: true, description: 'Send the file again with these options too.' },
    ),
    voters: Type.String({ description: 'The total weight of the ballots.' }),
    leaders: Type.Array(Strict({ id: Type.String(), support: Type.String() }), {
      description: 'The most approved candidates.',
    }),
    ...wordedFields,
  },
  { title: 'TriedReading' },
);

export const Problem = Strict(
  {
    type: Type.String(),
    title: Type.String(),
    status: Type.Integer(),
    code: OneOf(ERROR_CODES, {
      description:
        'A stable name for the kind of problem. Later releases may add codes, so accept one that is not listed here, and go by its "status".',
    }),
    detail: Type.String(),
    errors: Type.Array(
      Strict({
        pointer: Type.Optional(Type.String({ description: 'A JSON pointer to the bad field.' })),
        line: Type.Optional(Type.Integer({ description: 'The bad line of a file.' })),
        ...wordedFields,
        choice: Type.Optional(
          Strict(
            { option: Type.String(), values: Type.Array(Type.String()) },
            { description: 'The reading option that settles it, and the values that the file offers.' },
          ),
        ),
      }),
      { description: 'Where the shape of a request is wrong, its first ten faults. "detail" repeats the first.' },
    ),
    table: Type.Optional(Table),
    readings: Type.Optional(
      Type.Array(TriedReading, {
        maxItems: 5,
        description: 'Ways to read a refused file, best first. Each was tried on it.',
      }),
    ),
  },
  { title: 'Problem', description: 'An error, as RFC 9457 describes.' },
);

export function Nullable<T extends TSchema>(schema: T, description: string): TUnsafe<Static<T> | null> {
  return Type.Unsafe<Static<T> | null>({ anyOf: [schema, { type: 'null' }], description });
}

export const Seed = Type.Integer({
  minimum: 0,
  maximum: 2 ** 32 - 1,
  default: 1,
  description: 'The same seed gives the same answer.',
});
