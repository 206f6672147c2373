import type { BallotInput } from '../election/input.js';
import { pointedAt } from '../input-error.js';
import { enforce, type Limits } from '../limits.js';
import type { Warning } from '../wording.js';
import { BallotBox } from './ballot-box.js';
import type { ListedCandidate } from './candidate-list.js';
import { applyCandidateSheet, readCandidateSheet } from './candidate-sheet.js';
import type { Extras, Format, Reader } from './format.js';
import type { ReadingOptions } from './options.js';
import { checkedOutcome } from './outcome.js';
import { Reading, unreadable } from './reading.js';
import { mergedMatrix } from './readers/merged-matrix.js';
import { FORMATS } from './registry.js';
import { csvSheet } from './sheets/csv.js';
import type { Sheet } from './sheets/sheet.js';
import { isWorkbook, xlsxSheet } from './sheets/xlsx.js';
import { tidyText } from './text/decode.js';
import { looksLikeJson, parseJson } from './text/json.js';

export interface Upload {
  file: Uint8Array;
  candidates?: Uint8Array;
  weights?: Uint8Array;
}

export interface Imported {
  format: string;
  election: { k?: number; candidates: ListedCandidate[]; ballots: BallotInput[] };
  /** How the file was read, in sentences. */
  assumptions: string[];
  warnings: Warning[];
}

/** Reads a ballot file in any format, detected from its bytes, or throws an `InputError`. */
export async function importElection(upload: Upload, options: ReadingOptions, limits: Limits): Promise<Imported> {
  enforce(limits, 'bytes', upload.file.length);
  const reading = new Reading(options, limits);
  const { candidates, weights } = upload;
  const box = new BallotBox(reading, candidates && (await candidateSheet(candidates, options, reading)));
  const extras: Extras = { weights: weights && tidyText(weights, reading) };
  const format = await readFile(upload.file, box, extras);
  if (weights && !format.takesWeights) {
    throw unreadable(
      undefined,
      `A "weights" file only goes with PrefLib, and this file is "${format.name}". Remove it.`,
    );
  }
  if (box.sheet) applyCandidateSheet(box);
  const election = { k: box.k, ...checkedOutcome(box) };
  if (election.ballots.length === 0 || election.candidates.length === 0) {
    throw unreadable(
      undefined,
      `Read as "${format.name}", the file holds no ballots or no candidates. Check that it is complete.`,
    );
  }
  return { format: format.name, election, assumptions: reading.assumptions, warnings: reading.warnings() };
}

async function readFile(bytes: Uint8Array, box: BallotBox, extras: Extras): Promise<Format> {
  const { reading } = box;
  const wanted = reading.option('format');
  const formats = FORMATS.filter(({ name }) => wanted === undefined || name === wanted);
  const text = isWorkbook(bytes) ? undefined : tidyText(bytes, reading);
  if (text !== undefined && (wanted ?? 'matrix') === 'matrix' && mergedMatrix.detect(text, reading)) {
    mergedMatrix.read(text, box, extras);
    return mergedMatrix;
  }
  let sheet: Sheet | undefined;
  const attempt = <Input>(reader: Reader<Input>, input: Input): boolean => {
    const isRecognised = wanted !== undefined || reader.detect(input, reading);
    if (isRecognised) reader.read(input, box, extras);
    return isRecognised;
  };
  for (const format of formats) {
    if (format.kind === 'sheet') {
      if (text !== undefined && looksLikeJson(text)) break;
      sheet ??= text === undefined ? await xlsxSheet(bytes, reading) : csvSheet(text, reading);
      if (attempt(format, sheet)) return format;
    } else if (format.kind === 'text') {
      if (text !== undefined && attempt(format, text)) return format;
    } else if (
      text !== undefined &&
      looksLikeJson(text) &&
      attempt(format, parseJson(text, reading.limits, 'meaning'))
    ) {
      return format;
    }
  }
  const names = FORMATS.map(({ name }) => name).join(', ');
  throw unreadable(
    undefined,
    `This is no ballot file${wanted ? ` of the format "${wanted}"` : ''} that Justify knows. "format" may be: ${names}.`,
    'unknown-format',
  );
}

/** Only the options that describe text apply to it. Its errors point at the part that it was sent as. */
async function candidateSheet(
  bytes: Uint8Array,
  { encoding, decimal }: ReadingOptions,
  parent: Reading,
): Promise<ListedCandidate[]> {
  const reading = new Reading({ encoding, decimal }, parent.limits);
  try {
    const sheet = isWorkbook(bytes) ? await xlsxSheet(bytes, reading) : csvSheet(tidyText(bytes, reading), reading);
    enforce(parent.limits, 'candidates', sheet.rows.length);
    const candidates = readCandidateSheet(sheet, reading);
    for (const { code, message } of reading.warnings())
      if (code !== 'unused-option') parent.warn(code, `Candidate sheet: ${message}`);
    return candidates;
  } catch (error) {
    throw pointedAt('/candidates', error);
  }
}
