import { shortened } from '../messages/message.js';

export type { Warning } from '../messages/worded.js';
export { shortened };

/** Users' text inside a message: escaped, and cut short so that it cannot flood the answer. */
export function quote(text: string): string {
  return JSON.stringify(shortened(text, 60));
}

export function quoteAll(texts: readonly string[], most = 8): string {
  const shown = texts.slice(0, most).map(quote).join(', ');
  return texts.length > most ? `${shown} and ${texts.length - most} more` : shown;
}

/** "A, B and C". */
export function joined(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} and ${words[words.length - 1]}` : words.join('');
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  // Most counts are small, and a locale's formatting is slow.
  return `${Number.isInteger(count) && count >= 0 && count < 1000 ? count : count.toLocaleString('en-US')} ${count === 1 ? noun : plural}`;
}
