const YES = '1 x yes y true approve approved ✓ ✔ ☑ ☒ ✗ × ja oui sí si sim tak wahr vrai verdadero prawda';
const NO = '0 - – no n false ☐ nein nee non não nie falsch faux falso fałsz';

const MARKS = new Map<string, boolean>([
  ['', false],
  ...YES.split(' ').map((mark) => [mark, true] as const),
  ...NO.split(' ').map((mark) => [mark, false] as const),
]);

/** Whether a cell says yes. Undefined when it says neither yes nor no. */
export function markOf(cell: string): boolean | undefined {
  return MARKS.get(cell) ?? MARKS.get(cell.toLowerCase().replace(/(?<=^[01])[.,]0+$|\ufe0f$/, ''));
}
