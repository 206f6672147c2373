import type { JustifyAnswer, JustifyRequest } from '../../openapi/justify.js';
import type { Names } from '../names.js';

/** An election and its result, as the command tells them. */
export interface Story {
  request: JustifyRequest;
  answer: JustifyAnswer;
  names: Names;
}
