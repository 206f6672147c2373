import { en } from '../messages/en/index.js';
import { paragraph, section, spaced } from './text/layout.js';

type HelpTopic<Code = keyof typeof en> = Code extends `help-${infer Topic}` ? Topic : never;

export const help = (topic: HelpTopic): string => en[`help-${topic}`];

/** The end of a command's help: any notes, and then lines to type. */
export function examples(lines: readonly string[], notes?: HelpTopic): () => string {
  const noted = (): string[][] => (notes ? help(notes).split('\n') : []).map((text) => paragraph(text));
  const toType = lines.map((line) => `  ${line}`);
  return () => ['', ...spaced(...noted(), section(help('examples'), toType))].join('\n');
}
