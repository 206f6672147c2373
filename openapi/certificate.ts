import { Type, type Static } from 'typebox';
import type { Proof as ProofType } from '../src/proofs/proof.js';
import { DecimalText, Id, Ids, Sentences, Strict, TimeLimit, Warnings } from './common.js';
import { seatsOrBudgetFields, MinSupport, ElectionSummary, Quota } from './election.js';
import { boardCertificate, boardElection } from './examples.js';

export const Proof = Type.Unsafe<ProofType>(
  Strict(
    {
      dominance: Type.Array(Type.Array(Type.Integer(), { minItems: 2, maxItems: 2 })),
      steps: Type.Array(Type.Unsafe({ type: 'array', items: { type: ['string', 'integer'] }, minItems: 2 })),
    },
    { title: 'Proof', description: 'That no smaller group is justifying. spec/certificates.md has the format.' },
  ),
);

export const Certificate = Strict(
  {
    version: Type.Integer({ description: 'The version of this format.' }),
    digest: Type.String(),
    k: Type.Optional(Type.Integer({ description: 'In version 1, which is for seats.' })),
    quota: Type.Optional(Quota),
    budget: Type.Optional(DecimalText('In version 2, which is for a budget.')),
    totalWeight: DecimalText('The weight of the ballots that count.'),
    slack: Type.Optional(DecimalText('For seats: the most unrepresented support that stays below the quota.')),
    members: Ids('Who is claimed to represent every large bloc.'),
    unrepresented: Type.Array(
      Strict({
        id: Type.String(),
        weight: DecimalText('Its supporters who approve no member.'),
        cost: Type.Optional(DecimalText('For a budget.')),
      }),
    ),
    proof: Type.Optional(Proof),
  },
  { title: 'Certificate', description: 'That some members satisfy JR. It covers JR alone, and not who won.' },
);

export const CheckRequest = Strict(
  {
    ...seatsOrBudgetFields,
    timeLimitMs: Type.Optional({ ...TimeLimit, default: 30_000 }),
    committee: Type.Optional(
      Type.Object(
        {
          minSupport: Type.Optional(MinSupport),
          include: Type.Optional(Type.Array(Id)),
          exclude: Type.Optional(Type.Array(Id)),
        },
        {
          description:
            'The count\'s "committee", if it had "minSupport", which changes the ballots and the seats. Its other fields play no part.',
        },
      ),
    ),
    certificate: Type.Unsafe<Static<typeof Certificate>>({
      type: 'object',
      description: 'A certificate from /justify.',
    }),
  },
  { title: 'CheckRequest', examples: [{ ...boardElection, certificate: boardCertificate }] },
);

export const CheckAnswer = Strict(
  {
    valid: Type.Boolean({
      description: 'The members satisfy JR in this election, and the certificate states only truths.',
    }),
    minimum: Type.Boolean({ description: 'Its proof also shows that no smaller group does.' }),
    reason: Type.Optional(Type.String({ description: 'Why one of the two is false.' })),
    sentences: Sentences,
    covers: Type.String({ description: 'Says, for whoever is shown this answer, that it covers JR alone.' }),
    election: ElectionSummary,
    warnings: Warnings,
  },
  { title: 'CheckAnswer', description: 'It covers JR alone, and not who won.' },
);
