import { Type } from 'typebox';
import { Id, Ids, Nullable, Sentences, Strict, Warnings } from './common.js';
import { electionFields } from './election.js';

const End = Type.Number({ description: 'An end of the interval, which belongs to it.' });

export const StructureRequest = Strict(
  {
    ...electionFields,
    k: Type.Optional(electionFields.k),
    ballots: Type.Optional(electionFields.ballots),
    intervals: Type.Optional(
      Strict(
        {
          candidates: Type.Array(Strict({ id: Id, from: End, to: End }), { minItems: 1 }),
          voters: Type.Array(Strict({ from: End, to: End }), { minItems: 1 }),
        },
        {
          description: 'In place of ballots: a voter approves the candidates whose interval meets their own (1D-VCR).',
        },
      ),
    ),
  },
  {
    title: 'StructureRequest',
    examples: [
      {
        intervals: {
          candidates: [
            { id: 'left', from: 0, to: 4 },
            { id: 'green', from: 1, to: 2 },
            { id: 'right', from: 3, to: 9 },
          ],
          voters: [
            { from: 0, to: 1 },
            { from: 4, to: 5 },
          ],
        },
      },
    ],
  },
);

const Tree = Strict(
  { root: Type.String(), edges: Type.Array(Ids('A parent and its child.')) },
  { title: 'Tree', description: 'A tree on the candidates in which every ballot is connected.' },
);

export const StructureAnswer = Strict(
  {
    exists: Nullable(Type.Boolean(), 'Whether the ballots have a tree representation. Null when time ran out.'),
    tree: Nullable(Tree, 'Null unless one exists.'),
    message: Type.String(),
    sentences: Sentences,
    election: Type.Optional(
      Strict(
        { candidates: Ids('In the order given.'), ballots: Type.Array(Ids('Whom a voter approves.')) },
        { description: 'The election that the intervals stand for.' },
      ),
    ),
    warnings: Warnings,
  },
  { title: 'StructureAnswer' },
);
