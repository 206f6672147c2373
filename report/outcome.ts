import type { LanguageTag } from '../messages/languages.js';
import type { Warning } from '../messages/worded.js';
import type { AnyCompareAnswer } from '../openapi/compare.js';
import type { AnyJustifyAnswer, AnyJustifyRequest } from '../openapi/justify.js';
import type { Vacancy } from './vacancy.js';

/** All that is known of a count. */
export interface CountOutcome {
  /** In which it is told. By default, English. */
  language?: LanguageTag;
  /** As it was sent, with its candidates, their attributes and the requirements. */
  request: AnyJustifyRequest;
  /** Perhaps with explanations, whole or in part. */
  answer: AnyJustifyAnswer;
  /** If the count fills the seat of a member who left. */
  vacancy?: Vacancy;
  /** Most votes and the other rules, under the same requirements. */
  comparison?: AnyCompareAnswer;
  /** From reading the ballot file. They may name a voter. */
  readingWarnings?: Warning[];
}
