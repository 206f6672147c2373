import { say, type Message } from '../../messages/message.js';
import { digitsIn, plainDecimal } from '../election/decimal.js';
import type { ErrorCode } from '../error-codes.js';
import { InputError, unprocessable } from '../input-error.js';
import type { BallotBox } from './ballot-box.js';
import type { ListedCandidate } from './candidate-list.js';
import { warnOfUnusable } from './funding.js';
import {
  ambiguityOf,
  areDifferentCurrencies,
  currencyOfCostTitle,
  isAboveZero,
  isAmbiguous,
  moneyReadings,
  type MoneyReadings,
} from './money.js';
import type { ReadingOptions } from './options.js';
import { unreadable } from './reading.js';
import type { Sheet } from './sheets/sheet.js';

const MARKS: NonNullable<ReadingOptions['decimal']>[] = ['point', 'comma'];
/** As a workbook stores a number. It has no zeros at the end of a fraction, so 12.500 was typed as text. */
const STORED_NUMBER = /^\d+(\.\d*[1-9])?(e[+-]?\d{1,2})?$/i;

/** Gives each project the cost in its row of the candidate sheet. `projects` has one for each row. */
export function applySheetCosts(sheet: Sheet, projects: readonly ListedCandidate[], box: BallotBox): void {
  const { reading, funding } = box;
  const { column, currency: ofTitle } = costColumn(sheet);
  if (column < 0) return;
  const cells = sheet.cells(column);
  const stated = reading.option('decimal');
  const isStored = (cell: string): boolean =>
    sheet.pointIsDecimal && STORED_NUMBER.test(cell) && !(stated && isAmbiguous(moneyReadings(cell)));
  const readings = cells.map((cell): MoneyReadings =>
    isStored(cell) ? { point: plainDecimal(cell), comma: plainDecimal(cell) } : moneyReadings(cell),
  );
  const shown = MARKS.filter((mark, i) => readings.some((read) => read[mark] && !read[MARKS[1 - i]]));
  const mark = stated ?? (shown.length === 1 ? shown[0] : undefined);
  if (mark === 'comma' && readings.some(isAmbiguous))
    reading.assume(say('table-decimal-commas', { title: sheet.header[column] }));
  // A column of words, such as "high" and "low", is an attribute and no fault.
  const holdsMoney = readings.some(({ point, comma }) => point ?? comma);
  const currencies = new Set([funding.currency, ofTitle].filter((currency) => currency !== undefined));

  projects.forEach((project, row) => {
    const written = cells[row];
    const refuse = (code: ErrorCode, said: Message): void => {
      const choice = code === 'ambiguous-file' ? { option: 'decimal', values: MARKS } : undefined;
      const refusal = (): InputError => {
        const { fault } = unreadable(sheet.lineOf(row), said);
        return new InputError('meaning', code, { ...fault, pointer: '/candidates', choice });
      };
      delete project.cost;
      funding.unusableCosts.set(project.id, refusal);
      if (written && holdsMoney) warnOfUnusable(reading, 'unusable-cost', refusal);
    };
    const name = project.name ?? project.id;
    const refuseCost = (code: ErrorCode, fault: Message): void => refuse(code, say('cost-unusable', { name, fault }));
    if (!written) return project.cost === undefined ? refuse('missing-cost', say('cost-blank', { name })) : undefined;
    const read = readings[row];
    if (!mark && isAmbiguous(read)) return refuseCost('ambiguous-file', ambiguityOf(written, read));
    const cost = mark ? read[mark] : (read.point ?? read.comma);
    if (cost === undefined || !isAboveZero(cost) || digitsIn(cost) > reading.limits.weightDigits)
      return refuseCost('unreadable-file', say('money-unfit', { written }));
    const { currency = ofTitle } = read;
    const other = currency && [...currencies].find((known) => areDifferentCurrencies(known, currency));
    if (other) return refuseCost('unreadable-file', say('money-mixed', { written, currency, other }));
    if (currency) currencies.add(currency);
    project.cost = cost;
  });
  const onSheet = new Set(projects);
  for (const project of box.candidates.all()) {
    const { id, name = id } = project;
    if (onSheet.has(project) || funding.unusableCosts.has(id)) continue;
    funding.unusableCosts.set(id, () =>
      unprocessable('missing-cost', '/candidates', say('cost-not-on-sheet', { name })),
    );
  }
  funding.currency = [...currencies].at(0);
}

/** Its title may name the currency, as in "Cost (EUR)". */
function costColumn({ header }: Sheet): { column: number; currency?: string } {
  const currencies = header.map(currencyOfCostTitle);
  const plain = currencies.indexOf('');
  if (plain >= 0) return { column: plain };
  const column = currencies.findIndex((currency) => currency !== undefined);
  return { column, currency: currencies[column] };
}
