import type { SheetFormat } from '../format.js';
import type { Sheet } from '../sheets/sheet.js';
import { ACCOUNT, keyOf } from '../sheets/titles.js';
import { readChoices } from './choices.js';
import { matrix } from './matrix.js';

/** `ID,Start time,Completion time,Email,Name`, then a cell for each question, in which every choice ends with ";". */
export const microsoftForms: SheetFormat = {
  name: 'microsoft-forms',
  kind: 'sheet',
  detect: (sheet, reading) => startsAsForms(sheet) && !matrix.detect(sheet, reading),
  read: (sheet, box) => readChoices(sheet, box, 'semicolon'),
};

function startsAsForms(sheet: Sheet): boolean {
  if (sheet.find('starttime') >= 0 && sheet.find('completiontime') >= 0) return true;
  const hasTimes = [1, 2].every((column) => sheet.contents(column).kind === 'time');
  return sheet.find('id') === 0 && hasTimes && ACCOUNT.test(keyOf(sheet.header[3] ?? ''));
}
