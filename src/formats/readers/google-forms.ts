import type { SheetFormat } from '../format.js';
import { TIMESTAMP } from '../sheets/titles.js';
import { readChoices } from './choices.js';
import { matrix } from './matrix.js';

/** `Timestamp`, then a cell for each question. Forms joins choices by ";", and Sheets by ", ". */
export const googleForms: SheetFormat = {
  name: 'google-forms',
  kind: 'sheet',
  detect: (sheet, reading) =>
    sheet.find(...TIMESTAMP) === sheet.columns[0] && sheet.find('candidate') < 0 && !matrix.detect(sheet, reading),
  read: (sheet, box) => readChoices(sheet, box),
};
