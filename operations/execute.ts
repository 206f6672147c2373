import { say } from '../messages/message.js';
import type { Limits } from '../src/limits.js';
import { answerTooLarge, fitsAsJson } from './answer-size.js';
import { parseRequest, type RawRequest } from './input/request.js';
import { perform, type Contract, type Operation, type RunOptions } from './operation.js';
import { failureOf, type Outcome } from './outcome.js';

/** An import or a record repeats the ballots, so a large request may get this many times its size back. */
const MOST_GROWTH = 16;

/** Turns a request's bytes into its answer's text. */
export async function execute(asked: Operation, raw: RawRequest, options: RunOptions<Outcome>): Promise<Outcome> {
  const startedAt = performance.now();
  const operation = asked.otherWork?.[raw.accept ?? ''] ?? asked;
  const write = (answer: object): Outcome => writeAnswer(operation, answer, options.limits, raw);
  const onDraft =
    options.onDraft &&
    ((draft: object): void => {
      // The final answer may fit where a draft does not.
      const written = write(draft);
      if (written.ok) options.onDraft?.(written);
    });
  try {
    const { input, origin } = await parseRequest(raw, operation.request, options.limits);
    // Adding fields after a spread takes V8 microseconds, which a small request would feel.
    const { limits, maxTimeMs, defaultTimeMs, timeSliceMs, onStart } = options;
    const run = {
      limits,
      maxTimeMs,
      defaultTimeMs,
      timeSliceMs,
      onStart,
      onDraft,
      origin,
      startedAt,
      accept: raw.accept,
    };
    return write(perform(operation, input, run satisfies Record<keyof RunOptions, unknown>));
  } catch (error) {
    return failureOf(error);
  }
}

/** The answer in the form that the request accepts, or a refusal if that would be too large. */
export function writeAnswer(contract: Contract, answer: object, limits: Limits, { body, accept }: RawRequest): Outcome {
  const answerBytes = Math.max(limits.answerBytes, Math.min(limits.bytes, MOST_GROWTH * body.length));
  const refuse = (): Outcome => failureOf(answerTooLarge({ ...limits, answerBytes }, say('limit-cure-ask-less')));
  // A ballot file names each candidate once. Any other form grows as the JSON does.
  const isBallotFile = Object.values(contract.mediaTypeByName ?? {}).includes(accept ?? '');
  if (!isBallotFile && !fitsAsJson(answer, answerBytes)) return refuse();
  const outcome = inForm(contract, answer, limits, accept);
  const isTooLarge = outcome.mediaType !== 'application/json' && Buffer.byteLength(outcome.body) > answerBytes;
  return isTooLarge ? refuse() : outcome;
}

function inForm(
  { writers }: Contract,
  answer: object,
  limits: Limits,
  accept = 'application/json',
): Outcome & { ok: true } {
  const write = writers?.[accept];
  if (!write) return { ok: true, mediaType: 'application/json', body: JSON.stringify(answer) };
  // A table has no place for warnings, so their codes travel beside it.
  const { warnings = [] } = answer as { warnings?: { code: string }[] };
  const written = write(answer as Record<string, unknown>, limits);
  const { text, warnings: ofWriting } = typeof written === 'string' ? { text: written, warnings: [] } : written;
  return { ok: true, mediaType: accept, body: text, warnings: [...warnings, ...ofWriting].map(({ code }) => code) };
}
