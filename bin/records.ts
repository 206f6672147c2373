import { isPage } from '../checker/report.js';
import { progressInWords, refusedCheck, type WordedCheck } from '../messages/check/verdict.js';
import { say } from '../messages/message.js';
import { inWords } from '../messages/render.js';
import { RecordCheckRequest } from '../openapi/record.js';
import { validate } from '../openapi/validate.js';
import { inflated } from '../operations/input/gzip.js';
import { judgeRecord } from '../operations/records/check.js';
import { parseRecord } from '../operations/records/read.js';
import { Deadline } from '../src/deadline.js';
import { looksLikeJson } from '../src/formats/text/json.js';
import { InputError } from '../src/input-error.js';
import { enforce } from '../src/limits.js';
import { COMMAND_TIME_MS, commandLimits } from './elections.js';
import { UsageError } from './exit.js';
import { bytesOf } from './files.js';
import { ProgressLine } from './progress.js';
import { COMMAND_STYLE, words } from './style.js';

/** Checks a record's JSON, and shows on a terminal how far it has got. */
export function checkOf(json: unknown, timeLimitMs = COMMAND_TIME_MS): WordedCheck {
  const line = new ProgressLine();
  const onProgress = progressInWords((said) => line.show(inWords(said, COMMAND_STYLE)));
  return line.during(words('progress-checking'), () =>
    judgeRecord(json, commandLimits(), Deadline.after(timeLimitMs), process.stderr.isTTY ? onProgress : undefined),
  );
}

/** Checks the file of a record or a report. */
export async function checkFile(path: string, timeLimitMs?: number): Promise<{ json?: unknown; check: WordedCheck }> {
  validate(RecordCheckRequest, { timeLimitMs });
  const limits = commandLimits();
  const bytes = await bytesOf(path);
  enforce(limits, 'bytes', bytes.length);
  const text = new TextDecoder().decode(inflated(bytes, limits));
  if (!isPage(text) && !looksLikeJson(text)) throw new UsageError(words('usage-no-record', { path }));
  try {
    const json = parseRecord(text, limits);
    return { json, check: checkOf(json, timeLimitMs) };
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== 'invalid-json') throw error;
    return { check: refusedCheck(say(isPage(text) ? 'record-not-in-page' : 'record-not-json')) };
  }
}
