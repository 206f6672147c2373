import { ambiguous, type Reading } from '../reading.js';
import { isCross, isTick, markOf } from './marks.js';
import type { Sheet } from './sheet.js';

/** How these columns say yes and no. A cross says yes on a ballot paper, but no where it is the only other mark. */
export function markReader(sheet: Sheet, columns: readonly number[], reading: Reading): typeof markOf {
  const used = new Set<string>();
  sheet.rows.forEach((_, row) => columns.forEach((column) => used.add(sheet.cell(row, column))));
  const others = [...used].filter((cell) => !isCross(cell));
  if (others.length === used.size || others.length === 0) return markOf;
  if (others.every(markOf)) {
    reading.warn(
      'crosses-say-no',
      'Each cell holds a cross or a yes, so a cross was read as no. If not, write 1 or 0.',
    );
    return (cell) => !isCross(cell);
  }
  if (!others.some(isTick)) return markOf;
  const row = sheet.rows.findIndex((_, row) => columns.some((column) => isCross(sheet.cell(row, column))));
  throw ambiguous(sheet.lineOf(row), 'Beside ticks, a cross may mean yes or no. Replace each cross by 1 or by 0.');
}
