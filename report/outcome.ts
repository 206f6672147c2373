import type { Warning } from '../messages/worded.js';
import type { CompareAnswer } from '../openapi/compare.js';
import type { JustifyAnswer, JustifyRequest } from '../openapi/justify.js';
import type { Vacancy } from './vacancy.js';

/** All that is known of a count. */
export interface CountOutcome {
  title?: string;
  date?: string;
  /** As it was sent, with its candidates, their attributes and the requirements. */
  request: JustifyRequest;
  /** Perhaps with explanations, whole or in part. */
  answer: JustifyAnswer;
  /** If the count fills the seat of a member who left. */
  vacancy?: Vacancy;
  /** Most votes and the other rules, under the same requirements. */
  comparison?: CompareAnswer;
  /** From reading the ballot file. They may name a voter. */
  readingWarnings?: Warning[];
}
