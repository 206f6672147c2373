import { Type, type Static } from 'typebox';
import { DELIMITERS, type DelimiterName } from '../src/formats/options.js';
import { FORMATS } from '../src/formats/registry.js';
import { MOST_HEADER_ROWS } from '../src/formats/sheets/header.js';
import { CommitteeRules } from './committee.js';
import { OneOf, Sentences, Strict, Table, Warnings } from './common.js';
import { seatsOrBudgetFields } from './election.js';
import { boardElection } from './examples.js';

const DELIMITER_NAMES = Object.keys(DELIMITERS) as DelimiterName[];
const Text = (description: string): Type.TOptional<Type.TString> => Type.Optional(Type.String({ description }));

export const ReadingOptions = Strict({
  format: Type.Optional(
    OneOf(
      FORMATS.map(({ name }) => name),
      { description: 'By default, detected from the bytes.' },
    ),
  ),
  approveTop: Type.Optional(
    Type.Unsafe<number | 'all'>({
      type: ['integer', 'string'],
      minimum: 1,
      pattern: '^all$',
      description: 'How many ranks or categories count as approvals: a number, or "all".',
    }),
  ),
  column: Text('The question or race to count, by its title or its number.'),
  encoding: Text('Such as windows-1250.'),
  sheet: Text('The sheet of a workbook that holds the ballots.'),
  delimiter: Type.Optional(OneOf(DELIMITER_NAMES, { description: 'What divides the cells of a row.' })),
  separator: Type.Optional(
    OneOf([...DELIMITER_NAMES, 'space', 'none'], { description: 'What divides the choices within a cell.' }),
  ),
  decimal: Type.Optional(OneOf(['point', 'comma'], { description: 'What divides off the fraction of a number.' })),
  voterColumn: Text('The column that identifies the voters, or "none".'),
  weightColumn: Text('The column that holds the weights, or "none".'),
  sittingColumn: Text('The column of the candidate sheet that marks the members whose terms go on.'),
  ignoreColumns: Type.Optional(Type.Array(Type.String(), { description: 'Columns that hold no votes.' })),
  candidateColumns: Type.Optional(
    Type.Array(Type.String(), {
      minItems: 1,
      description: 'All the columns that each hold the marks for one candidate.',
    }),
  ),
  choiceColumns: Type.Optional(
    Type.Array(Type.String(), { minItems: 1, description: 'All the columns that each name one choice of a voter.' }),
  ),
  votersAcross: Type.Optional(
    Type.Boolean({ description: 'Whether each voter has a column, and each candidate a row.' }),
  ),
  approveMarks: Type.Optional(Type.Array(Type.String(), { minItems: 1, description: 'All the marks that approve.' })),
  headerLine: Type.Optional(Type.Integer({ minimum: 1, description: 'The line on which the header starts.' })),
  headerRows: Type.Optional(
    Type.Integer({
      minimum: 0,
      maximum: MOST_HEADER_ROWS,
      description: 'How many rows the header has. With 0, columns go by their numbers.',
    }),
  ),
  ignoreRows: Type.Optional(
    Type.Array(Type.String(), { description: 'Rows that are no ballots, each by the text of its first filled cell.' }),
  ),
  repeatedVoters: Type.Optional(
    OneOf(['first', 'last', 'all'], { description: 'Which ballots of a repeated voter id count.' }),
  ),
  unlisted: Type.Optional(
    OneOf(['add', 'ignore'], { description: 'What to do with a vote for an unlisted candidate.' }),
  ),
  agree: Type.Optional(
    Type.Unsafe<1 | -1>({ type: 'integer', enum: [1, -1], description: 'The Polis vote that agrees.' }),
  ),
});

const File = (description: string): Type.TString => Type.String({ format: 'binary', description });

export const RawFile = File('A ballot file. Options go in the query.');

export const Upload = Strict(
  {
    file: File('The ballots, in any format that Justify reads.'),
    candidates: Type.Optional(File('A sheet of candidates and their attributes, or the comments.csv of Polis.')),
    weights: Type.Optional(File('The .dat stakes of a PrefLib file.')),
    options: Type.Optional(
      Type.String({
        description: 'JSON with any field of the request and any reading option. It wins over the query.',
        examples: ['{}'],
      }),
    ),
  },
  { title: 'Upload' },
);

export const ElectionFile = Strict(seatsOrBudgetFields, {
  title: 'Election',
  description: 'Ready for /justify once it has k or a budget.',
  examples: [boardElection],
});

export const ImportRequest = Strict(
  { ...seatsOrBudgetFields, committee: Type.Optional(CommitteeRules) },
  { title: 'ImportRequest', examples: [boardElection] },
);

export const ImportAnswer = Strict(
  {
    format: Type.String({ description: 'The format that was detected.' }),
    election: ElectionFile,
    committee: Type.Optional(CommitteeRules),
    assumptions: Type.Array(Type.String(), { description: 'How the file was read.' }),
    sentences: Sentences,
    warnings: Warnings,
    table: Type.Optional(Table),
  },
  { title: 'ImportAnswer' },
);

export type ImportAnswer = Static<typeof ImportAnswer>;
