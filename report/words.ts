import { say, type Message } from '../messages/message.js';

const LONGEST_NAME = 44;

/** A whole percentage, which says 0 or 100 only where that is exact. */
export function percent(part: string, total: string): Message {
  const share = Math.round((100 * Number(part)) / Number(total)) || 0;
  if (share === 0 && Number(part) > 0) return say('report-percent', { sign: '<', share: 1 });
  if (share === 100 && part !== total) return say('report-percent', { sign: '>', share: 99 });
  return say('report-percent', { sign: '', share });
}

/** For running text, in which a few long titles would bury the sentence. Tables show names whole. */
export function shortened(name: string): string {
  if (name.length <= LONGEST_NAME) return name;
  const letters: string[] = [];
  for (const { segment } of new Intl.Segmenter().segment(name)) if (letters.push(segment) > LONGEST_NAME) break;
  if (letters.length <= LONGEST_NAME) return name;
  const start = letters.slice(0, LONGEST_NAME - 1).join('');
  return `${start.replace(/[\s,;:.–-]+\S{0,12}$/u, '')}…`;
}
