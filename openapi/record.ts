import { Type, type Static } from 'typebox';
import { LANGUAGE_TAGS } from '../messages/languages.js';
import type { Refutation as RefutationType } from '../src/proofs/refutation.js';
import { Ids, Nullable, OneOf, Sentences, Strict, TimeLimit } from './common.js';
import { Proof } from './certificate.js';
import { TermsById, type UnderSeatRules } from './committee.js';
import type { ForBudget, ForSeats } from './election.js';
import { boardRecord } from './examples.js';
import { JustifyRequest, type BudgetRequest } from './justify.js';
import { Stated } from './stated.js';
import type { With } from './variants.js';

const Place = Type.Integer({ minimum: 0 });
const Places = Type.Array(Place);
const Digits = Type.String({ pattern: '^[0-9]+$', description: 'A whole number.' });

const Refutation = Type.Unsafe<RefutationType>(
  Strict(
    {
      points: Type.Array(Places),
      cuts: Type.Array(
        Strict({
          kind: OneOf(['min', 'max', 'minCost', 'maxCost', 'bloc', 'tangent', 'other']),
          limit: Type.Optional(Place),
          point: Type.Optional(Place),
          part: Type.Optional(Place),
          level: Type.Optional(Place),
          shared: Type.Optional(Places),
          tooFew: Type.Optional(Places),
          members: Type.Optional(Places),
        }),
      ),
      bounds: Type.Array(Strict({ scale: Digits, cuts: Places, multipliers: Type.Array(Digits) })),
      steps: Type.Array(
        Strict({
          kind: OneOf(['split', 'fix', 'close']),
          candidate: Type.Optional(Place),
          bound: Type.Optional(Place),
          seated: Type.Optional(Places),
          barred: Type.Optional(Places),
        }),
      ),
    },
    { title: 'Refutation', description: 'That no committee of some kind exists. spec/refutations.md has the format.' },
  ),
);

const heading = {
  title: Type.String({ minLength: 1, maxLength: 1000, description: 'What was elected, such as "Board 2027".' }),
  date: Type.Optional(
    Type.String({ minLength: 1, maxLength: 100, description: 'When, such as "2027-03-14". It is kept as written.' }),
  ),
};

const PatientTimeLimit = Type.Optional({ ...TimeLimit, default: 30_000 });

export const RecordRequest = Strict(
  {
    ...heading,
    language: Type.Optional(
      OneOf(LANGUAGE_TAGS, { default: 'en', description: 'The language of the report. A record has none.' }),
    ),
    ...JustifyRequest.properties,
    timeLimitMs: PatientTimeLimit,
  },
  { title: 'RecordRequest' },
);

export const ElectionRecord = Strict(
  {
    version: Type.Integer({ description: 'The version of this format.' }),
    ...heading,
    request: JustifyRequest,
    members: Nullable(Ids('One id for each member.'), 'Who won. Null if no committee meets the requirements.'),
    terms: TermsById,
    proof: Type.Optional(
      Strict(
        { refutations: Type.Array(Refutation), smallest: Type.Optional(Proof) },
        { description: 'All of the evidence.' },
      ),
    ),
    warnings: Type.Optional(Type.Array(Strict({ code: Type.String(), message: Type.String() }))),
  },
  {
    title: 'ElectionRecord',
    description: 'An election, its result and the proof. spec/records.md has the format.',
  },
);

/** Anything is taken, since a damaged record gets a verdict and not an error. */
export const RecordCheckRequest = Type.Object(
  { timeLimitMs: PatientTimeLimit },
  {
    title: 'RecordCheckRequest',
    description:
      'A record from /records, or the HTML of a report. A timeLimitMs in it can only raise the time limit. One in the query sets it.',
    additionalProperties: true,
    examples: [boardRecord],
  },
);

export const RecordCheck = Strict(
  {
    valid: Type.Boolean({ description: 'The check found nothing false. A missing proof leaves a record valid.' }),
    proved: Type.Boolean({
      description:
        'It is verified that these members and no others win under the rule, the requirements and the tie order.',
    }),
    checks: Type.Array(Strict({ verified: Type.Boolean(), message: Type.String(), sentences: Sentences }), {
      description: 'In words, what was verified and what was not.',
    }),
    reason: Type.Optional(Type.String({ description: 'Why the record is not valid, or not proved.' })),
    sentences: Sentences,
    covers: Type.String({
      description: "Says, for whoever is shown this answer, that a report's text is not checked.",
    }),
    fingerprint: Type.Optional(Type.String({ description: 'Of the record. Its report shows the same one.' })),
    stated: Type.Optional(Stated),
  },
  { title: 'RecordCheck' },
);

export type AnyRecordRequest = Static<typeof RecordRequest>;
export type AnyRecord = Static<typeof ElectionRecord>;
export type RecordRequest = ForSeats<UnderSeatRules<AnyRecordRequest>>;
export type BudgetRecordRequest = ForBudget<AnyRecordRequest>;
export type BudgetRecord = With<AnyRecord, { request: BudgetRequest }>;
export type ElectionRecord = With<AnyRecord, { request: JustifyRequest }>;
export type RecordCheck = Static<typeof RecordCheck>;
