import { stringify } from 'csv-stringify/sync';

export type CsvValue = string | number | boolean | null | undefined;

/**
 * A table that a spreadsheet opens safely: marked as UTF-8, with all text quoted, and with an apostrophe before
 * any text that would run as a formula.
 */
export function toCsv(rows: readonly Record<string, CsvValue>[], columns = Object.keys(rows[0] ?? {})): string {
  const cast = {
    boolean: (value: boolean) => (value ? 'yes' : 'no'),
    string: (value: string) => (/^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(value) ? `'${value}` : value),
  };
  return stringify([...rows], {
    header: true,
    columns,
    bom: true,
    quoted_string: true,
    record_delimiter: '\r\n',
    cast,
  });
}
