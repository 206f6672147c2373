import { readdirSync, readFileSync } from 'node:fs';
import { stringify } from 'csv-stringify/sync';
import { zipSync } from 'fflate';
import { importElection } from '../../src/formats/import.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';

export const SAMPLES = readdirSync('examples/formats').map((name) => {
  const [format, syntax] = name.split('.');
  const text = readFileSync(`examples/formats/${name}`, 'utf8');
  return { syntax, format, text, options: ['blt', 'snapshot-csv'].includes(format) ? { approveTop: 'all' } : {} };
});

export const CANDIDATE_SHEET = /```csv candidates\n(.*?)```/s.exec(readFileSync('docs/formats.md', 'utf8'))[1];

export function read(file, options = {}, { limits = {}, ...others } = {}) {
  const upload = Object.fromEntries(
    Object.entries({ file, ...others }).map(([part, content]) => [part, Buffer.from(content)]),
  );
  return importElection(upload, options, { ...DEFAULT_LIMITS, ...limits });
}

export async function refusal(...args) {
  const error = await read(...args).then(
    (imported) => new Error(`Accepted as ${JSON.stringify(imported)}`),
    (thrown) => thrown,
  );
  if (error.name !== 'InputError') throw error;
  return { kind: error.kind, code: error.code, ...error.fault };
}

/** The ballots in a form that is the same for every format: "label+label", then "×weight" unless that is 1. */
export function ballotsOf({ election }, labelOf = (candidate) => candidate.name ?? candidate.id) {
  const labels = new Map(election.candidates.map((candidate) => [candidate.id, labelOf(candidate)]));
  return election.ballots.map(
    (ballot) =>
      (ballot.approves ?? ballot)
        .map((id) => labels.get(id))
        .sort()
        .join('+') + (ballot.weight ? `×${ballot.weight}` : ''),
  );
}

export const csv = (rows, delimiter = ',') => stringify(rows, { delimiter });

/** A minimal workbook, from rows or from a sheet's own XML. */
export function xlsx(...sheets) {
  const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const cell = (value, at) =>
    typeof value === 'number'
      ? `<c r="${at}"><v>${value}</v></c>`
      : `<c r="${at}" t="inlineStr"><is><t>${escape(value)}</t></is></c>`;
  const rowsOf = (rows) =>
    rows
      .map(
        (row, r) =>
          `<row r="${r + 1}">${row.map((v, c) => cell(v, String.fromCharCode(65 + c) + (r + 1))).join('')}</row>`,
      )
      .join('');
  const relation = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${relation}"><sheets>${sheets.map((_, i) => `<sheet name="Tab ${i + 1}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${sheets.map((_, i) => `<Relationship Id="r${i}" Type="${relation}/worksheet" Target="worksheets/s${i}.xml"/>`).join('')}</Relationships>`,
    ...Object.fromEntries(
      sheets.map((rows, i) => [
        `xl/worksheets/s${i}.xml`,
        `<worksheet><sheetData>${Array.isArray(rows) ? rowsOf(rows) : rows}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, Buffer.from(xml)])));
}
