import type { SheetFormat } from '../format.js';
import { rolesOf } from '../sheets/columns.js';
import { readChoices } from './choices.js';
import { matrix } from './matrix.js';

/** `ID,Start time,Completion time,Email,Name`, then a cell for each question, in which every choice ends with ";". */
export const microsoftForms: SheetFormat = {
  name: 'microsoft-forms',
  kind: 'sheet',
  detect: (sheet, reading) =>
    sheet.find('starttime') >= 0 && sheet.find('completiontime') >= 0 && !matrix.detect(sheet, reading),
  read: (sheet, box) => readChoices(sheet, box, rolesOf(sheet, box.reading), 'semicolon'),
};
