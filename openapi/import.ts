import { Type, type Static } from 'typebox';
import { DELIMITERS, type DelimiterName } from '../src/formats/options.js';
import { FORMATS } from '../src/formats/registry.js';
import { OneOf, Strict, Warnings } from './common.js';
import { electionFields } from './election.js';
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
    OneOf([...DELIMITER_NAMES, 'none'], { description: 'What divides the choices within a cell.' }),
  ),
  decimal: Type.Optional(OneOf(['point', 'comma'], { description: 'What divides off the fraction of a number.' })),
  voterColumn: Text('The column that identifies the voters.'),
  weightColumn: Text('The column that holds the weights.'),
  ignoreColumns: Type.Optional(Type.Array(Type.String(), { description: 'Columns that hold no votes.' })),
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

export const ElectionFile = Strict(
  { ...electionFields, k: Type.Optional(electionFields.k) },
  { title: 'Election', description: 'Ready for /justify once it has k.', examples: [boardElection] },
);

export const ImportAnswer = Strict(
  {
    format: Type.String({ description: 'The format that was detected.' }),
    election: ElectionFile,
    assumptions: Type.Array(Type.String(), { description: 'How the file was read.' }),
    warnings: Warnings,
  },
  { title: 'ImportAnswer' },
);

export type ImportAnswer = Static<typeof ImportAnswer>;
