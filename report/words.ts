const LONGEST_NAME = 44;
const LETTERS = new Intl.Segmenter();

/** A whole percentage, which says 0 or 100 only where that is exact. */
export function percent(part: string, total: string): string {
  const share = Math.round((100 * Number(part)) / Number(total)) || 0;
  if (share === 0 && Number(part) > 0) return '<1%';
  return share === 100 && part !== total ? '>99%' : `${share}%`;
}

/** For running text, in which a few long titles would bury the sentence. Tables show names whole. */
export function shortened(name: string): string {
  if (name.length <= LONGEST_NAME) return name;
  const letters: string[] = [];
  for (const { segment } of LETTERS.segment(name)) if (letters.push(segment) > LONGEST_NAME) break;
  if (letters.length <= LONGEST_NAME) return name;
  const start = letters.slice(0, LONGEST_NAME - 1).join('');
  return `${start.replace(/[\s,;:.–-]+\S{0,12}$/u, '')}…`;
}

/** "2027-03-14" as "14 March 2027". Any other text stays as it was written. */
export function dateInWords(text: string): string {
  const date = new Date(`${text}T00:00:00Z`);
  if (Number.isNaN(date.getTime()) || date.toISOString().slice(0, 10) !== text) return text;
  return date.toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });
}
