import { reportOn, unreadable, type RecordReport } from '../../operations/records/report.js';
import { Deadline } from '../../src/deadline.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { recordIn } from './record-in.js';

/** A `problem` is no verdict: a record that is too large to check here may well be true. */
export type Answer = { report: RecordReport } | { problem: string };

async function answerTo(file: Blob): Promise<Answer> {
  try {
    // The reader decides how long to wait.
    return { report: reportOn(await recordIn(file), DEFAULT_LIMITS, Deadline.after(Infinity)) };
  } catch (error) {
    return error instanceof SyntaxError ? { report: unreadable() } : { problem: (error as Error).message };
  }
}

onmessage = async ({ data }: MessageEvent<Blob>) => postMessage(await answerTo(data));
