import { Type, type Static } from 'typebox';
import { REASONS } from '../src/committees/seat.js';
import { Certificate } from './certificate.js';
import { Ids, OneOf, Strict } from './common.js';

const Seat = Strict(
  {
    id: Type.String(),
    reason: OneOf(REASONS),
    explanation: Type.String(),
    tiedWith: Ids('Non-members with as good a claim to this seat. At most 100 are named.'),
    tiedCount: Type.Integer({ description: 'How many such non-members there are.' }),
  },
  { title: 'Seat' },
);

export const Committee = Strict(
  {
    members: Ids('Exactly k ids.'),
    status: OneOf(['feasible']),
    seats: Type.Array(Seat),
    certificate: Certificate,
  },
  { title: 'Committee' },
);

export type Committee = Static<typeof Committee>;
