import { checkRecord } from '../../checker/index.js';
import { isPage, recordJsonIn } from '../../checker/report.js';
import { progressInWords, refusedCheck, wordedCheck, type WordedCheck } from '../../messages/check/verdict.js';
import { say, type Message } from '../../messages/message.js';

const MOST_MEBIBYTES = 256;

/** A `problem` is no verdict: a record that is too large to check here may well be true. */
export type CheckerReply =
  { check: WordedCheck } | { problem: Message | Message[] } | { progress: Message | Message[] };

async function replyTo(file: Blob): Promise<CheckerReply> {
  if (file.size > MOST_MEBIBYTES * 2 ** 20) return { problem: say('checker-too-large', { mebibytes: MOST_MEBIBYTES }) };
  const text = await file.text();
  const json = jsonIn(isPage(text) ? recordJsonIn(text) : text);
  if (json === undefined)
    return isPage(text) ? { problem: say('record-not-in-page') } : { check: refusedCheck(say('record-not-json')) };
  // There is no time limit, since the reader decides how long to wait.
  const verdict = checkRecord(json, { onProgress: progressInWords((progress) => postMessage({ progress })) });
  const check = wordedCheck(verdict, json);
  return verdict.outcome === 'too-large' ? { problem: check.reason ?? [] } : { check };
}

function jsonIn(text = ''): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

onmessage = async ({ data }: MessageEvent<Blob>) =>
  postMessage(await replyTo(data).catch(() => ({ problem: say('checker-failed') })));
