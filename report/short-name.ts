const LONGEST_NAME = 44;

/** For running text, in which a few long titles would bury the sentence. Tables show names whole. */
export function shortened(name: string): string {
  if (name.length <= LONGEST_NAME) return name;
  const letters: string[] = [];
  for (const { segment } of new Intl.Segmenter().segment(name)) if (letters.push(segment) > LONGEST_NAME) break;
  if (letters.length <= LONGEST_NAME) return name;
  const start = letters.slice(0, LONGEST_NAME - 1).join('');
  return `${start.replace(/[\s,;:.–-]+\S{0,12}$/u, '')}…`;
}
