import { say, type Message } from '../../messages/message.js';
import { messageOf } from '../../messages/worded.js';
import { reportOn, unreadable, type RecordReport } from '../../operations/records/report.js';
import { Deadline } from '../../src/deadline.js';
import { InputError } from '../../src/input-error.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { isPage, recordInText } from '../report/record-in.js';

/** A `problem` is no verdict: a record that is too large to check here may well be true. */
export type CheckerReply = { report: RecordReport; isInPage: boolean } | { problem: Message };

async function replyTo(file: Blob): Promise<CheckerReply> {
  if (file.size > DEFAULT_LIMITS.bytes)
    return { problem: say('checker-too-large', { mebibytes: DEFAULT_LIMITS.bytes / 2 ** 20 }) };
  let isInPage = false;
  try {
    const text = await file.text();
    isInPage = isPage(text);
    // The reader decides how long to wait.
    return { report: reportOn(recordInText(text), DEFAULT_LIMITS, Deadline.after(Infinity)), isInPage };
  } catch (error) {
    if (!(error instanceof SyntaxError))
      return { problem: messageOf(error instanceof InputError ? error.fault : (error as Error)) };
    return isInPage ? { problem: say('checker-no-record') } : { report: unreadable(), isInPage };
  }
}

onmessage = async ({ data }: MessageEvent<Blob>) => postMessage(await replyTo(data));
