import type * as Fflate from 'fflate';
import { InputError } from '../../input-error.js';
import { enforce, type Limits } from '../../limits.js';
import { quote, quoteAll } from '../../wording.js';
import { fold } from '../candidate-list.js';
import { onDemand } from '../on-demand.js';
import { undecided, unreadable, type Reading } from '../reading.js';
import { isBlank } from '../text/delimited.js';
import { findHeader, Sheet } from './sheet.js';

const fflate = onDemand<typeof Fflate>('fflate');

/** The parser makes a slot for every cell up to the farthest one, filled or not. */
const BYTES_PER_CELL = 8;

const NOT_A_WORKBOOK = 'This is no readable .xlsx workbook. Save the ballots as .xlsx or CSV, without a password.';

export function isWorkbook(bytes: Uint8Array): boolean {
  const start = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  if (start === 'd0cf11e0') throw unreadable(undefined, NOT_A_WORKBOOK);
  return start === '504b0304';
}

export async function xlsxSheet(bytes: Uint8Array, reading: Reading): Promise<Sheet> {
  const sheets = (await readSheets(bytes, reading.limits)).filter(({ rows }) => !rows.every(isBlank));
  const wanted = reading.option('sheet');
  const chosen = sheets.filter(({ name }) => wanted === undefined || fold(name) === fold(wanted));
  if (sheets.length === 0) throw unreadable(undefined, 'The workbook is empty. Send one that holds the ballots.');
  if (chosen.length !== 1) {
    const names = sheets.map(({ name }) => name);
    throw undecided(undefined, `Set "sheet" to the one that holds the ballots: ${quoteAll(names)}.`, 'sheet', names);
  }
  const [{ name, rows }] = chosen;
  reading.assume(`The ballots are on the sheet ${quote(name)} of a workbook.`);
  return new Sheet({ rows, lineOf: (row) => row + 1 }, findHeader(rows), reading, true);
}

async function readSheets(bytes: Uint8Array, limits: Limits): Promise<{ name: string; rows: string[][] }[]> {
  const { default: readXlsx } = await import('read-excel-file/universal');
  try {
    // Packed again without compression, so that the parser gets exactly what was measured.
    const measured = fflate().zipSync(inflate(bytes, limits), { level: 0 });
    const sheets = await readXlsx(measured.buffer, { parseNumber: numberText });
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(cellText)) }));
  } catch (error) {
    throw error instanceof InputError ? error : unreadable(undefined, NOT_A_WORKBOOK);
  }
}

/** An entry cannot inflate past the size that it states, so the sum of those is checked first. */
function inflate(bytes: Uint8Array, limits: Limits): Fflate.Unzipped {
  let inflated = 0;
  const parts = fflate().unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      if (!/\.(xml|rels)$/i.test(name)) return false;
      enforce(limits, 'inflatedBytes', (inflated += Math.max(size, originalSize)));
      return true;
    },
  });
  let cells = 0;
  for (const [name, part] of Object.entries(parts)) {
    const xml = Buffer.from(part).toString('latin1');
    cells += extentOf(xml);
    // The parser would blank an error such as #N/A, and a blank is a vote against.
    parts[name] = Buffer.from(xml.replace(/(<(?:\w{1,20}:)?c\s[^<>]{0,400}?\bt=)["']e["']/g, '$1"str"'), 'latin1');
  }
  if (cells * BYTES_PER_CELL <= limits.inflatedBytes) return parts;
  const message = `The sheets span ${cells.toLocaleString('en-US')} cells. Delete any stray cell far from the table, or raise MAX_INFLATED_BYTES.`;
  throw new InputError('size', 'limit-exceeded', { message });
}

function extentOf(xml: string): number {
  let [rows, columns] = [0, 1];
  for (const [, , reference] of xml.matchAll(
    /<(?:\w{1,20}:)?(?:c|row|dimension)\s[^<>]{0,400}?\br(?:ef)?\s*=\s*(["'])([^<>"']*)\1/g,
  )) {
    const address = /^([A-Z]*)(\d+)$/.exec(reference.slice(reference.indexOf(':') + 1));
    if (!address) throw unreadable(undefined, NOT_A_WORKBOOK);
    rows = Math.max(rows, Number(address[2]));
    columns = Math.max(
      columns,
      [...address[1]].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0),
    );
  }
  return rows * columns;
}

/** Excel stores 0.1 as 0.10000000000000001. Whole numbers keep every digit. */
function numberText(stored: string): string {
  return /^-?\d+$/.test(stored) ? stored : String(Number(stored));
}

function cellText(cell: unknown): string {
  if (cell instanceof Date) return cell.toJSON() ?? '';
  return typeof cell === 'string' ? cell.normalize('NFC') : typeof cell === 'boolean' ? String(cell) : '';
}
