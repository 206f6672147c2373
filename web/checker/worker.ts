import { reportOn, unreadable, type RecordReport } from '../../operations/records/report.js';
import { Deadline } from '../../src/deadline.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { isPage, recordInText } from '../report/record-in.js';

/** A `problem` is no verdict: a record that is too large to check here may well be true. */
export type Answer = { report: RecordReport; isInPage: boolean } | { problem: string };

async function answerTo(file: Blob): Promise<Answer> {
  if (file.size > DEFAULT_LIMITS.bytes) return { problem: `It is larger than ${DEFAULT_LIMITS.bytes / 2 ** 20} MiB.` };
  let isInPage = false;
  try {
    const text = await file.text();
    isInPage = isPage(text);
    // The reader decides how long to wait.
    return { report: reportOn(recordInText(text), DEFAULT_LIMITS, Deadline.after(Infinity)), isInPage };
  } catch (error) {
    if (!(error instanceof SyntaxError)) return { problem: (error as Error).message };
    return isInPage
      ? { problem: 'It does not hold exactly one whole record. Use the report’s file just as it was published.' }
      : { report: unreadable(), isInPage };
  }
}

onmessage = async ({ data }: MessageEvent<Blob>) => postMessage(await answerTo(data));
