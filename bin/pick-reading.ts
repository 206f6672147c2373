import { createInterface } from 'node:readline';
import type { ReadingOptions } from '../src/formats/options.js';
import { InputError } from '../src/input-error.js';
import { UsageError } from './exit.js';
import { shellFlags } from './flags.js';
import { complain, faultLine, tell, type Invocation } from './messages.js';
import { readingLines } from './readings.js';
import { words } from './style.js';

/** Whether someone is there to answer, on an input that none of these files has used up. */
export function canAsk(inputs: readonly string[]): boolean {
  return process.stdin.isTTY && process.stderr.isTTY && !inputs.some((path) => ['-', '/dev/stdin'].includes(path));
}

/** Asks which reading of a refused file is right. An error that offers none is thrown again. */
export async function pickReading(error: unknown, call: Invocation): Promise<ReadingOptions> {
  if (!(error instanceof InputError) || !error.fault.readings?.length) throw error;
  const { readings } = error.fault;
  complain([faultLine(error, call), '', words('command-readings-to-pick'), ...readingLines(readings), '']);
  const prompt = `${words('command-reading-ask', { count: readings.length })} `;
  // The terminal edits the line itself, so Ctrl-C stops the command as it always does.
  const lines = createInterface({ input: process.stdin, terminal: false });
  try {
    process.stderr.write(prompt);
    for await (const line of lines) {
      if (line.trim() === '') break;
      const picked = readings.find((_, i) => String(i + 1) === line.trim());
      if (picked) {
        tell([words('command-reading-next-time'), `  ${shellFlags(picked.options)}`, '']);
        return picked.options;
      }
      process.stderr.write(prompt);
    }
  } finally {
    lines.close();
  }
  throw new UsageError(words('usage-no-reading'));
}
