import { Type } from 'typebox';
import { DecimalText, Ids, Strict } from './common.js';
import { Quota } from './election.js';

export const Certificate = Strict(
  {
    version: Type.Integer({ description: 'The version of this format.' }),
    digest: Type.String(),
    k: Type.Integer(),
    quota: Quota,
    totalWeight: DecimalText('The weight of the ballots that count.'),
    slack: DecimalText('The most unrepresented support that stays below the quota.'),
    members: Ids('Who is claimed to represent every large cohesive group.'),
    unrepresented: Type.Array(
      Strict({ id: Type.String(), weight: DecimalText('Its supporters who approve no member.') }),
    ),
  },
  { title: 'Certificate' },
);
