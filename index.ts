/**
 * Justify as a library. Each function takes the JSON request of its route and returns that route's answer.
 * It runs on the calling thread, and throws an `InputError` for a request that the route would refuse.
 */
import type { Static, TObject } from 'typebox';
import { say } from './messages/message.js';
import { WrittenFormat as FormatSchema } from './openapi/convert.js';
import type { BudgetCompareAnswer, BudgetCompareRequest, CompareAnswer, CompareRequest } from './openapi/compare.js';
import type { BudgetSummary, ForBudget, ForSeats, MinSupport, SeatsSummary } from './openapi/election.js';
import type { ImportAnswer } from './openapi/import.js';
import type { BudgetAnswer, BudgetRequest, JustifyAnswer, JustifyRequest } from './openapi/justify.js';
import type {
  BudgetRecord,
  BudgetRecordRequest,
  ElectionRecord,
  RecordCheck,
  RecordRequest,
} from './openapi/record.js';
import { validate } from './openapi/validate.js';
import type { With } from './openapi/variants.js';
import type { BudgetVerifyAnswer, BudgetVerifyRequest, VerifyAnswer, VerifyRequest } from './openapi/verify.js';
import { OPERATIONS, type OperationName } from './operations/index.js';
import { readRequest } from './operations/input/request.js';
import { AS_GIVEN, perform, type Operation } from './operations/operation.js';
import { parseRecord, requestToCheck } from './operations/records/read.js';
import { reportOperation } from './operations/records/report.js';
import { toPabulib } from './operations/to-pabulib.js';
import { describeBudgetRules, describeRules } from './operations/rules.js';
import type { ReadingOptions } from './src/formats/options.js';
import { isRecord } from './src/formats/text/json.js';
import { writeBallots, type WrittenFormat } from './src/formats/writers/index.js';
import type { Written } from './src/formats/writers/writer.js';
import { malformed } from './src/input-error.js';
import { DEFAULT_LIMITS, type Limits } from './src/limits.js';

export { InputError, type Fault } from './src/input-error.js';
export type { BudgetCertificate, Certificate } from './src/proofs/certificate.js';
export type { Term } from './src/requirements/bylaws.js';
export type { BudgetRuleName } from './src/rules/budget-rules.js';
export type { BudgetRulesAnswer, KnownRule, Rule, RulesAnswer } from './openapi/rules.js';
export type { RuleResult } from './openapi/compare.js';
export type { ExperimentAnswer, ExperimentRequest } from './openapi/experiments.js';
export type { LanguageTag } from './messages/languages.js';
export type { Message } from './messages/message.js';
export type { Warning } from './messages/worded.js';
export type { BudgetAnswer, BudgetRequest, JustifyAnswer, JustifyRequest };
export type { BudgetCompareAnswer, BudgetCompareRequest, CompareAnswer, CompareRequest };
export type { BudgetVerifyAnswer, BudgetVerifyRequest, VerifyAnswer, VerifyRequest };
export type { BudgetRecord, BudgetRecordRequest, ElectionRecord, RecordCheck, RecordRequest };
export type { ImportAnswer, Limits, ReadingOptions, Written, WrittenFormat };

type RequestOf<Name extends OperationName> = Static<(typeof OPERATIONS)[Name]['request']>;
type AnswerOf<Name extends OperationName> = Static<(typeof OPERATIONS)[Name]['answer']>;

type SeatsAnswerOf<Name extends OperationName> = With<AnswerOf<Name>, { election: SeatsSummary }>;

type ForSeatsAlone<Request, Answer> = (request: Request, limits?: Partial<Limits>) => Answer;

/** Seats come last, since that is the overload which `ReturnType` and `Parameters` see. */
interface ForBoth<SeatsRequest, SeatsAnswer, MoneyRequest, MoneyAnswer> {
  (request: MoneyRequest, limits?: Partial<Limits>): MoneyAnswer;
  (request: SeatsRequest, limits?: Partial<Limits>): SeatsAnswer;
}

/** A request's `committee.minSupport`. */
export type MinimumOfSupport = Static<typeof MinSupport>;
export type CheckCertificateRequest = ForSeats<RequestOf<'check'>>;
export type CheckCertificateAnswer = SeatsAnswerOf<'check'>;
export type BudgetCertificateRequest = ForBudget<RequestOf<'check'>>;
export type BudgetCertificateAnswer = With<AnswerOf<'check'>, { election: BudgetSummary }>;
export type ListCommitteesRequest = RequestOf<'listCommittees'>;
export type ListCommitteesAnswer = SeatsAnswerOf<'listCommittees'>;
export type CountCommitteesRequest = RequestOf<'countCommittees'>;
export type CountCommitteesAnswer = SeatsAnswerOf<'countCommittees'>;
export type StructureRequest = RequestOf<'structure'>;
export type StructureAnswer = AnswerOf<'structure'>;
export type ThresholdRequest = RequestOf<'threshold'>;
export type ThresholdAnswer = AnswerOf<'threshold'>;
export type GenerateRequest = RequestOf<'generate'>;
/** What `generate` returns, `importFile` reads and `convert` takes. */
export type ElectionFile = ImportAnswer['election'];

type Bytes = Uint8Array | ArrayBuffer;

function asFunction<Request extends TObject, Answer extends TObject>(
  operation: Operation<Request, Answer>,
): (request: Static<Request>, limits?: Partial<Limits>) => Static<Answer> {
  return (request, limits) =>
    perform(operation, request, { limits: { ...DEFAULT_LIMITS, ...limits }, maxTimeMs: Infinity });
}

/** The smallest justifying group and a committee, with their certificates of JR: `POST /justify`. */
export const justify = asFunction(OPERATIONS.justify) as ForBoth<
  JustifyRequest,
  JustifyAnswer,
  BudgetRequest,
  BudgetAnswer
>;

/** Several rules side by side: `POST /compare`. */
export const compare = asFunction(OPERATIONS.compare) as ForBoth<
  CompareRequest,
  CompareAnswer,
  BudgetCompareRequest,
  BudgetCompareAnswer
>;

/** The voting rules, with what each guarantees: `GET /rules`. */
export const listRules = describeRules;

/** The same for budgets: `GET /rules?for=budget`. */
export const listBudgetRules = describeBudgetRules;

/** Judges members by the axioms, and by the requirements: `POST /verify`. */
export const verify = asFunction(OPERATIONS.verify) as ForBoth<
  VerifyRequest,
  VerifyAnswer,
  BudgetVerifyRequest,
  BudgetVerifyAnswer
>;

/** Elects a committee, and returns the record to publish: `POST /records`. */
export const createRecord = asFunction(OPERATIONS.record) as ForBoth<
  RecordRequest,
  ElectionRecord,
  BudgetRecordRequest,
  BudgetRecord
>;

/** The same as one HTML file for people to read, with the record inside: `POST /records` with `Accept: text/html`. */
export function createReport(request: RecordRequest | BudgetRecordRequest, limits?: Partial<Limits>): string {
  return asFunction(reportOperation)(request, limits).html;
}

/** Checks that the members won, from a record or the text of a record or report: `POST /records/check`. */
export function checkRecord(
  record: object | string,
  ownLimits?: Partial<Limits>,
  options: { timeLimitMs?: number } = {},
): RecordCheck {
  const limits = { ...DEFAULT_LIMITS, ...ownLimits };
  const json = typeof record === 'string' ? parseRecord(record, limits) : record;
  const { input, leastTimeMs } = requestToCheck(json, options);
  return perform(OPERATIONS.checkRecord, input, { limits, origin: { ...AS_GIVEN, leastTimeMs }, maxTimeMs: Infinity });
}

/** Checks a certificate, which covers JR alone and not who won, against the ballots: `POST /certificates/check`. */
export const checkCertificate = asFunction(OPERATIONS.check) as ForBoth<
  CheckCertificateRequest,
  CheckCertificateAnswer,
  BudgetCertificateRequest,
  BudgetCertificateAnswer
>;

/** Distinct JR committees: `POST /committees`. */
export const listCommittees = asFunction(OPERATIONS.listCommittees) as ForSeatsAlone<
  ListCommitteesRequest,
  ListCommitteesAnswer
>;

/** The number of JR committees: `POST /committees/count`. */
export const countCommittees = asFunction(OPERATIONS.countCommittees) as ForSeatsAlone<
  CountCommitteesRequest,
  CountCommitteesAnswer
>;

/** A tree representation, if there is one: `POST /structure`. */
export const findStructure = asFunction(OPERATIONS.structure);

/** The threshold of Theorem 3.1: `GET /threshold`. */
export const threshold = asFunction(OPERATIONS.threshold);

/** A seeded random election: `POST /generate`. */
export const generate = asFunction(OPERATIONS.generate);

/** Reads a ballot file of any format, with its candidate sheet or stakes if it has them: `POST /import`. */
export async function importFile(
  files: Bytes | { file: Bytes; candidates?: Bytes; weights?: Bytes },
  options: ReadingOptions = {},
  ownLimits?: Partial<Limits>,
): Promise<ImportAnswer> {
  const limits = { ...DEFAULT_LIMITS, ...ownLimits };
  const { file, candidates, weights } =
    isRecord(files) && 'file' in files ? files : { file: files, candidates: undefined, weights: undefined };
  const upload = {
    file: bytesOf(file, '/file'),
    candidates: candidates === undefined ? undefined : bytesOf(candidates, '/candidates'),
    weights: weights === undefined ? undefined : bytesOf(weights, '/weights'),
  };
  const { input, origin } = await readRequest(upload, { ...options }, OPERATIONS.import.request, limits);
  return perform(OPERATIONS.import, input, { limits, origin, maxTimeMs: Infinity });
}

/** Writes an election's ballots anonymously, with warnings of what the format cannot hold: `POST /import?to=`. */
export function convert(
  election: ElectionFile & Pick<ImportAnswer, 'committee'>,
  to: WrittenFormat,
  limits?: Partial<Limits>,
): Written {
  const format = validate(FormatSchema, to, '/to');
  if (format === 'pabulib') return asFunction(toPabulib)(election, limits);
  return writeBallots(validate(OPERATIONS.import.request, election), format, { ...DEFAULT_LIMITS, ...limits });
}

/** A string could be a path or the text itself, so it is refused. */
function bytesOf(given: unknown, pointer: string): Uint8Array {
  if (given instanceof Uint8Array) return given;
  if (given instanceof ArrayBuffer) return new Uint8Array(given);
  throw malformed('invalid-request', pointer, say('field-not-bytes'));
}
