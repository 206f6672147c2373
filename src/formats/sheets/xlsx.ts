import { say } from '../../../messages/message.js';
import { fold } from '../candidate-list.js';
import type { GridSource } from '../format.js';
import { undecided, unreadable, type Reading } from '../reading.js';
import { enforceWidth } from '../text/delimited.js';
import { addressOf, cellsOf } from '../workbook/cells.js';
import { fillMerges } from '../workbook/merges.js';
import { openWorkbook } from '../workbook/workbook.js';
import { notAWorkbook } from '../workbook/xml.js';
import { isZip } from '../zip.js';

export function isWorkbook(bytes: Uint8Array): boolean {
  // An old .xls file, or a workbook with a password.
  if (Buffer.from(bytes.subarray(0, 4)).toString('hex') === 'd0cf11e0') throw notAWorkbook();
  return isZip(bytes);
}

export function xlsxTable(bytes: Uint8Array, reading: Reading, holdsBallots = true): GridSource {
  const { limits } = reading;
  const workbook = openWorkbook(bytes, limits);
  const tabs = workbook.tabs.filter(({ xml }) => {
    const { width, uncalculated } = cellsOf(xml, workbook, limits, 1);
    return width > 0 || uncalculated;
  });
  const wanted = reading.option('sheet');
  const chosen = tabs.filter(({ name }) => wanted === undefined || fold(name) === fold(wanted));
  if (tabs.length === 0) throw unreadable(undefined, say('workbook-empty'));
  if (chosen.length !== 1) {
    const names = tabs.map(({ name }) => name);
    throw undecided(undefined, say('workbook-sheet-unclear', { names }), 'sheet', names);
  }
  const [{ name, xml }] = chosen;
  reading.assume(say('workbook-sheet', { name }));
  return {
    pointIsDecimal: true,
    grid(mostRows) {
      const cells = cellsOf(xml, workbook, limits, mostRows);
      if (cells.uncalculated) {
        const address = addressOf(cells.uncalculated);
        throw unreadable(cells.uncalculated.row + 1, say('workbook-uncalculated', { address }));
      }
      enforceWidth(
        cells.rows.reduce((most, row = []) => Math.max(most, row.filter(Boolean).length), 0),
        limits,
      );
      fillMerges(cells, reading, holdsBallots);
      const blank = Array<string>(cells.width).fill('');
      const rows = Array.from(cells.rows, (row) => (row ? blank.map((_, column) => row[column] ?? '') : blank));
      return { rows, lineOf: (row) => row + 1 };
    },
  };
}
