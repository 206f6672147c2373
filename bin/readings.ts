// The ways to read a refused file that were tried on it.
import { say } from '../messages/message.js';
import { inWords } from '../messages/render.js';
import { messageOf } from '../messages/worded.js';
import type { TriedReading } from '../src/formats/tried-reading.js';
import { shellFlags } from './flags.js';
import { COMMAND_STYLE, words } from './style.js';
import { paragraph } from './text/layout.js';

const INDENT = '     ';

export function readingLines(readings: readonly TriedReading[]): string[] {
  const lines = (text: string, lead: string): string[] =>
    process.stderr.isTTY ? paragraph(text, lead, INDENT) : [lead + text];
  return readings.flatMap((reading, i) => {
    const leaders = reading.leaders.map(({ id, support }) => say('command-reading-leader', { name: id, support }));
    return [
      '',
      ...lines(inWords(messageOf(reading), COMMAND_STYLE), `  ${i + 1}. `),
      ...lines(words('command-reading-leaders', { voters: reading.voters, leaders }), INDENT),
      INDENT + shellFlags(reading.options),
    ];
  });
}
