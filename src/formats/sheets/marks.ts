const TICKS = ['✓', '✔', '☑', '✅'];
const CROSSES = ['x', '×', '✗', '✘', '✖', '☒', '❌'];
const YES = '1 yes y true approve approved for ja oui sí si sim tak wahr vrai verdadero prawda';
const NO = '0 - – no n false against abstain ☐ nein nee non não nie falsch faux falso fałsz';

const MARKS = new Map<string, boolean>([
  ['', false],
  ...[...TICKS, ...CROSSES, ...YES.split(' ')].map((mark) => [mark, true] as const),
  ...NO.split(' ').map((mark) => [mark, false] as const),
]);

/** Whether a cell says yes. Undefined when it says neither yes nor no. */
export function markOf(cell: string): boolean | undefined {
  return MARKS.get(cell) ?? MARKS.get(plain(cell));
}

export function isTick(cell: string): boolean {
  return TICKS.includes(plain(cell));
}

export function isCross(cell: string): boolean {
  return CROSSES.includes(plain(cell));
}

function plain(cell: string): string {
  return cell.toLowerCase().replace(/(?<=^[01])[.,]0+$|\ufe0f$/, '');
}
