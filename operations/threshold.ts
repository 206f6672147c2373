import { say } from '../messages/message.js';
import { prose } from '../messages/worded.js';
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
    const sentences = [say('threshold-sizes', { size, someFail: failing >= 0, failing })];
    if (borderline !== null) sentences.push(say('threshold-borderline', { size: borderline }));
    return { ...threshold, ...prose(...sentences) };
  },
};
