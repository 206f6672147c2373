import { ThresholdAnswer, ThresholdRequest } from '../openapi/cultures.js';
import { thresholdFor } from '../src/research/threshold.js';
import type { Operation } from './operation.js';

export const thresholdOperation: Operation<typeof ThresholdRequest, typeof ThresholdAnswer> = {
  request: ThresholdRequest,
  answer: ThresholdAnswer,
  run({ k, p }) {
    const threshold = thresholdFor(k, p);
    const { size, borderline } = threshold;
    const failing = (borderline ?? size) - 1;
    const sentences = [
      `With high probability as the voters grow in number, ${size === 0 ? 'even the empty group' : `every group of ${size} or more`} is justifying`,
      failing < 0 ? '.' : `, and none of ${failing} or fewer is.`,
      borderline === null ? '' : ` At size ${borderline}, p(1 − p)^s is exactly 1/k, and Theorem 3.1 says nothing.`,
    ];
    return { ...threshold, message: sentences.join('') };
  },
};
