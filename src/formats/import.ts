import { say, type Message } from '../../messages/message.js';
import { inWords } from '../../messages/render.js';
import { messageOf, type Warning } from '../../messages/worded.js';
import type { BallotInput } from '../election/input.js';
import { InputError, pointedAt } from '../input-error.js';
import { enforce, pastLimit, type Limits } from '../limits.js';
import { BallotBox } from './ballot-box.js';
import type { ListedCandidate } from './candidate-list.js';
import { applyCandidateSheet, readCandidateSheet } from './candidate-sheet.js';
import type { CompanionFiles, Format, Reader, GridSource } from './format.js';
import type { Funding, StatedLimit } from './funding.js';
import type { ReadingOptions } from './options.js';
import { checkedElection } from './election-checks.js';
import { gridWithinLimit } from './ballot-limit.js';
import { withoutReasons } from './readers/snapshot-csv.js';
import { Reading, unreadable } from './reading.js';
import { mergedMatrix } from './readers/merged-matrix.js';
import { readingsOf, type Refused } from './readings/search.js';
import { FORMATS } from './registry.js';
import { applySheetCosts } from './sheet-costs.js';
import { csvTable } from './sheets/csv.js';
import { headerStart } from './sheets/header.js';
import { jsonGrid, jsonRows, noteKeysAsVoters } from './sheets/json-rows.js';
import { transposed } from './sheets/rows.js';
import { Sheet } from './sheets/sheet.js';
import { isWorkbook, xlsxTable } from './sheets/xlsx.js';
import type { Table } from './table.js';
import { tidyText } from './text/decode.js';
import type { Grid } from './text/delimited.js';
import { field, looksLikeJson, parseExport } from './text/json.js';
import { isZip, unzipped } from './zip.js';

/** Room for blank rows in a candidate sheet. */
const MOST_ROWS_PER_CANDIDATE = 100;
const USUAL_COMPRESSION = 10;

/** The table that each reading found, from which other layouts are guessed if it is refused. */
const sheets = new WeakMap<Reading, Sheet>();

export interface Upload {
  file: Uint8Array;
  candidates?: Uint8Array;
  weights?: Uint8Array;
}

export interface Imported {
  format: string;
  election: { k?: number; budget?: string; currency?: string; candidates: ListedCandidate[]; ballots: BallotInput[] };
  funding?: Funding;
  /** How the file was read, in English. */
  assumptions: string[];
  /** The message of each assumption. */
  sentences: Message[];
  warnings: Warning[];
  /** The layout, if the file is a spreadsheet. */
  table?: Table;
}

/**
 * Reads a ballot file in any format, detected from its bytes, or throws an `InputError`. For a count of seats, it
 * reads neither a budget's rule nor the costs in a candidate sheet.
 */
export function importElection(
  upload: Upload,
  options: ReadingOptions,
  limits: Limits,
  countsSeats = false,
): Promise<Imported> {
  return new Promise((resolve) => resolve(readUpload(upload, options, limits, countsSeats)));
}

/** Assumptions as an answer holds them. */
export function assumed(sentences: Message[]): Pick<Imported, 'assumptions' | 'sentences'> {
  return { assumptions: sentences.map((sentence) => inWords(sentence)), sentences };
}

function readUpload(upload: Upload, options: ReadingOptions, limits: Limits, countsSeats: boolean): Imported {
  enforce(limits, 'bytes', upload.file.length);
  const read = (some: ReadingOptions): Imported | Refused => attempt(upload, some, limits, countsSeats);
  const result = read(options);
  if (!('error' in result)) return result;
  const { kind, code, fault } = result.error;
  const bytes = upload.file.length * (isZip(upload.file) ? USUAL_COMPRESSION : 1);
  const readings = kind === 'meaning' && !fault.pointer ? readingsOf(result, options, bytes, read) : [];
  throw readings.length > 0 ? new InputError(kind, code, { ...fault, readings }) : result.error;
}

function attempt(upload: Upload, options: ReadingOptions, limits: Limits, countsSeats: boolean): Imported | Refused {
  const reading = new Reading(options, limits);
  try {
    const imported = readElection(upload, options, reading, countsSeats);
    return reading.table ? { ...imported, table: reading.table } : imported;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (!reading.table) return { error };
    return {
      error: new InputError(error.kind, error.code, { ...error.fault, table: reading.table }),
      sheet: sheets.get(reading),
    };
  }
}

function readElection(upload: Upload, options: ReadingOptions, reading: Reading, countsSeats: boolean): Imported {
  const { limits } = reading;
  const { candidates, weights } = upload;
  const listed = candidates && candidateSheet(candidates, options, reading);
  const box = new BallotBox(reading, listed?.candidates, countsSeats);
  const companions: CompanionFiles = { weights: weights && tidyText(unzipped(weights, limits), reading) };
  const format = readFile(unzipped(upload.file, limits), box, companions);
  if (weights && !format.takesWeights) {
    throw unreadable(undefined, say('file-takes-no-weights', { format: format.name }));
  }
  if (listed) {
    const projects = applyCandidateSheet(box);
    if (!countsSeats) applySheetCosts(listed.sheet, projects, box);
  }
  const { funding } = box;
  const { budget, currency } = funding;
  const election = { k: box.k, ...(budget && { budget }), ...(currency && { currency }), ...checkedElection(box) };
  dropIdleLimits(box, election.candidates);
  if (election.ballots.length === 0 || election.candidates.length === 0) {
    throw unreadable(undefined, say('file-holds-no-election', { format: format.name }));
  }
  return { format: format.name, election, funding, ...assumed(reading.assumptions), warnings: reading.warnings() };
}

/** A request may not limit a value that no project has, and a city's file may. */
function dropIdleLimits({ funding: { committee }, reading }: BallotBox, projects: readonly ListedCandidate[]): void {
  const { constraints = [] } = committee;
  const standing = projects.filter(({ withdrawn }) => !withdrawn);
  const isHeld = ({ attribute, value }: StatedLimit): boolean =>
    standing.some(({ attributes }) => [attributes?.[attribute]].flat().includes(value));
  const idle = constraints.filter((limit) => !isHeld(limit));
  if (idle.length === 0) return;
  reading.warn('idle-limit', say('idle-limit', { values: idle.map(({ value }) => value) }));
  if (idle.length < constraints.length) committee.constraints = constraints.filter(isHeld);
  else delete committee.constraints;
}

function readFile(bytes: Uint8Array, box: BallotBox, companions: CompanionFiles): Format {
  const { reading } = box;
  const { limits } = reading;
  const wanted = reading.option('format');
  const formats = FORMATS.filter(({ name }) => wanted === undefined || name === wanted);
  const readAs = <Input>(reader: Reader<Input>, input: Input, into = box): boolean => {
    const isRecognised = wanted !== undefined || reader.detect(input, into.reading);
    if (isRecognised) reader.read(input, into, companions);
    return isRecognised;
  };
  const readTable = (open: () => GridSource): Format | undefined => {
    if (!formats.some(({ kind }) => kind === 'grid' || kind === 'sheet')) return undefined;
    const table = open();
    const read = (grid: Grid, into: BallotBox): Format | undefined => {
      const fixed = formats.find((format) => format.kind === 'grid' && readAs(format, grid, into));
      if (fixed) return fixed;
      const sheet = sheetOf(grid, table, into.reading);
      return formats.find((format) => format.kind === 'sheet' && readAs(format, sheet, into));
    };
    return read(gridWithinLimit(table, box, read), box);
  };
  const readText = (text: string): Format | undefined =>
    formats.find((format) => format.kind === 'text' && readAs(format, text));

  if (isWorkbook(bytes)) return readTable(() => xlsxTable(bytes, reading)) ?? refuseUnknown(wanted);
  const text = tidyText(bytes, reading);
  if ((wanted ?? 'matrix') === 'matrix' && mergedMatrix.detect(text, reading)) {
    mergedMatrix.read(text, box, companions);
    return mergedMatrix;
  }
  // YAML may start as JSON does.
  if (!looksLikeJson(text) || formats.every(({ kind }) => kind === 'text')) {
    return readText(text) ?? readTable(() => csvTable(withoutReasons(text), reading)) ?? refuseUnknown(wanted);
  }
  const json = parseExport(text, limits);
  const known = formats.find((format) => format.kind === 'json' && readAs(format, json));
  const other = (): Format | undefined => {
    if (field(json, 'profile') !== undefined) return readText(text);
    const rows = jsonRows(json);
    if (rows && !Array.isArray(json)) noteKeysAsVoters(rows, reading);
    return rows && readTable(() => ({ pointIsDecimal: true, grid: () => jsonGrid(rows, text, limits) }));
  };
  return known ?? other() ?? refuseUnknown(wanted, true);
}

function sheetOf(grid: Grid, { pointIsDecimal }: GridSource, reading: Reading): Sheet {
  const header = headerStart(grid, reading);
  const isAcross = reading.option('votersAcross');
  if (isAcross) reading.assume(say('reading-across', { votersAcross: true }));
  const sheet = isAcross
    ? new Sheet(transposed(grid, header, reading.limits), 0, reading, pointIsDecimal)
    : new Sheet(grid, header, reading, pointIsDecimal);
  sheets.set(reading, sheet);
  return sheet;
}

function refuseUnknown(wanted: string | undefined, isJson = false): never {
  if (isJson && !wanted) throw unreadable(undefined, say('file-unknown-json'), 'unknown-format');
  const formats = FORMATS.map(({ name }) => name).join(', ');
  const message = wanted ? say('file-not-of-format', { wanted, formats }) : say('file-unknown-format', { formats });
  throw unreadable(undefined, message, 'unknown-format');
}

/** Only its own option and those that describe text apply to it. Its errors point at the part that it was sent as. */
function candidateSheet(
  sent: Uint8Array,
  { encoding, decimal }: ReadingOptions,
  parent: Reading,
): { sheet: Sheet; candidates: ListedCandidate[] } {
  const reading = new Reading({ encoding, decimal, sittingColumn: parent.option('sittingColumn') }, parent.limits);
  try {
    const bytes = unzipped(sent, parent.limits);
    const table = isWorkbook(bytes) ? xlsxTable(bytes, reading, false) : csvTable(tidyText(bytes, reading), reading);
    const mostRows = MOST_ROWS_PER_CANDIDATE * (parent.limits.candidates + 1000);
    const grid = table.grid(mostRows + 1);
    if (grid.rows.length > mostRows) throw pastLimit(parent.limits, 'candidates');
    const sheet = sheetOf(grid, table, reading);
    enforce(parent.limits, 'candidates', sheet.rows.length);
    const candidates = readCandidateSheet(sheet, reading);
    for (const warning of reading.warnings())
      if (warning.code !== 'unused-option')
        parent.warn(warning.code, say('candidate-sheet-warning', { warning: messageOf(warning) }));
    return { sheet, candidates };
  } catch (error) {
    throw pointedAt('/candidates', error);
  }
}
