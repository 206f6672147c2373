import { Type, type Static } from 'typebox';
import { Ids, OneOf, Sentences, Strict } from './common.js';
import { Attribute, Constraint, MOST_CONSTRAINTS } from './constraint.js';

const Change = Strict(
  {
    pointer: Type.String({ description: 'A JSON pointer to the constraint in the request.' }),
    attribute: Attribute,
    value: Type.String({ description: 'The value whose bound moves.' }),
    bound: OneOf(['min', 'max']),
    from: Type.Integer(),
    to: Type.Integer(),
  },
  { title: 'Change' },
);

export const Relaxation = Strict(
  {
    distance: Type.Integer({
      description:
        'The proved least total of seats by which a committee misses the constraints, over each constraint and each of its values. It leaves out the seats by which sitting members alone pass a maximum.',
    }),
    members: Ids('Such a committee: the winners under the new bounds, if there was time to count them.'),
    changes: Type.Array(Change, { description: 'The bounds that move. Other changes may be as small.' }),
    constraints: Type.Optional(
      Type.Array(Constraint, {
        description: `All the constraints with the changes made, to send in place of "committee.constraints". Missing if that takes more than ${MOST_CONSTRAINTS}.`,
      }),
    ),
    message: Type.String({ description: 'The changes in words.' }),
    sentences: Sentences,
  },
  {
    title: 'Relaxation',
    description: 'With "infeasible", where a change to "constraints" alone would help: the least such change.',
  },
);

export type Relaxation = Static<typeof Relaxation>;
