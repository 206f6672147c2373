import type { Limits } from '../src/limits.js';
import { parseRequest, type RawRequest } from './input/request.js';
import { perform, type Contract, type Operation, type RunOptions } from './operation.js';
import { failureOf, type Outcome } from './outcome.js';

/** Turns a request's bytes into its answer's text. */
export async function execute(operation: Operation, raw: RawRequest, options: RunOptions<Outcome>): Promise<Outcome> {
  const startedAt = performance.now();
  const write = (answer: object): Outcome => writeAnswer(operation, answer, options.limits, raw.accept);
  const onDraft = options.onDraft && ((draft: object) => options.onDraft?.(write(draft)));
  try {
    const { input, origin } = await parseRequest(raw, operation.request, options.limits);
    return write(perform(operation, input, { ...options, onDraft, origin, startedAt }));
  } catch (error) {
    return failureOf(error);
  }
}

export function writeAnswer(
  { writers }: Contract,
  answer: object,
  limits: Limits,
  accept = 'application/json',
): Outcome {
  const write = writers?.[accept];
  if (!write) return { ok: true, mediaType: 'application/json', body: JSON.stringify(answer) };
  // A table has no place for warnings, so their codes travel beside it.
  const { warnings = [] } = answer as { warnings?: { code: string }[] };
  const written = write(answer as Record<string, unknown>, limits);
  const { text, warnings: ofWriting } = typeof written === 'string' ? { text: written, warnings: [] } : written;
  return { ok: true, mediaType: accept, body: text, warnings: [...warnings, ...ofWriting].map(({ code }) => code) };
}
