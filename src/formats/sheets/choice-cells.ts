import { quote } from '../../wording.js';
import type { BallotBox } from '../ballot-box.js';
import type { CandidateList } from '../candidate-list.js';
import { DELIMITERS } from '../options.js';
import { ambiguous, undecided, type Line, type Reading } from '../reading.js';
import { Cut } from './cut.js';
import { countsOf, piecesOf, sampleOf, SEPARATORS, tidy, weighSeparators, type Counts } from './separators.js';
import type { Sheet } from './sheet.js';

const MOST_SEPARATORS_IN_LABEL = 8;
/** A mark in fewer of the answers than this may be a stray. */
const STRAY_SHARE = 0.1;
const SEND_LIST = 'Send the list of choices as "candidates"';

/** A column's distinct answers, and where each is first seen. */
interface Column {
  answers: Counts;
  voters: number;
  lineOf: (answer: string) => number;
}

/** For a file with no list of candidates: the ids that these labels name. A candidate sheet serves as the list. */
export function labelReader({ candidates, sheet }: BallotBox): (labels: string[], line: Line) => string[] {
  candidates.sortNaturally();
  if (!sheet) return (labels, line) => labels.map((label) => candidates.discover(label, line));
  for (const { id, name } of sheet) {
    const candidate = { id };
    candidates.add(candidate, undefined);
    if (name) candidates.alias(name, candidate);
  }
  return (labels) => labels;
}

/** Splits each cell of a column into its choices. Call `labelReader` first, so that a candidate list is known. */
export function splitChoices(sheet: Sheet, column: number, box: BallotBox, known?: 'semicolon'): string[][] {
  const cells = sheet.cells(column);
  const answers = countsOf(cells);
  const lineOf = (answer: string): number => sheet.lineOf(cells.indexOf(answer));
  const { separator, labels } = cutColumn({ answers, voters: cells.filter(Boolean).length, lineOf }, box, known);
  const division = separator ? `divided by ${quote(separator)}` : 'one in each cell';
  box.reading.assume(`The choices are in the column ${quote(sheet.header[column])}, ${division}.`);
  return cells.map((cell) => labels?.get(cell) ?? (cell ? [cell] : []));
}

function cutColumn(column: Column, box: BallotBox, known?: 'semicolon'): Partial<Pick<Cut, 'separator' | 'labels'>> {
  const { answers, lineOf } = column;
  const stated = box.reading.option('separator');
  if (stated === 'none') {
    if (!box.sheet) warnOfUncut([...answers.keys()], box.reading);
    return {};
  }
  const name = stated ?? known;
  const given = name && DELIMITERS[name];
  if (box.sheet) {
    const separator = given ?? separatorByList(answers, box.candidates);
    return new Cut(answers, separator, (answer) => {
      const { labels, ways } = cutByList(answer, separator, box.candidates);
      if (ways === 1) return labels;
      throw ambiguous(
        lineOf(answer),
        `${quote(answer)} can be cut into the listed candidates in two ways. Export the choices with another separator between them.`,
      );
    });
  }
  const separator = given ?? separatorOf(column);
  if (!separator) return {};
  let cut = new Cut(answers, separator);
  if (!stated) {
    const spelled = cut.bySpelling();
    cut = spelled === cut ? cut.withWholeWriteIns() : spelled;
    refuseSecondSeparator(column, cut);
  }
  if (stated)
    warnOfUncut(
      [...cut.mentions.keys()].filter((label) => cut.mentions.get(label) === 1),
      box.reading,
    );
  checkBond(column, cut, stated !== undefined, box.reading);
  warnOfCutWriteIns(column, cut, box.reading);
  return cut;
}

/** Undefined where each cell holds one choice. */
function separatorOf({ answers, voters, lineOf }: Column): string | undefined {
  const sample = sampleOf([...answers.keys()]);
  if (sample.every((answer) => answer.endsWith(';'))) return ';';
  const evidence = weighSeparators(sample);
  if (evidence.length === 0) return undefined;
  const [best] = evidence;
  const tied = evidence.filter(({ recurrence }) => recurrence === best.recurrence);
  if (tied.length === 1 && best.recurrence > 0) return best.separator;
  const holders = [...answers].filter(([answer]) => tied.some(({ separator }) => answer.includes(separator)));
  if (best.recurrence === 0 && holders.every(([, count]) => count === 1) && holders.length < STRAY_SHARE * voters)
    return undefined;
  if (tied.length === 1) return best.separator;
  // Labels seldom hold a semicolon, so it wins a tie, unless it is rare and spaced as in a sentence.
  const isCommoner = tied.slice(1).every(({ cuts }) => cuts < best.cuts);
  if (best.separator === ';' && (isCommoner || sample.some((answer) => /;\S/.test(answer)))) return ';';
  const [[answer]] = holders;
  const marks = tied.map(({ separator }) => quote(separator)).join(' or ');
  const sound = tied.filter(({ separator }) => !new Cut(answers, separator).bond()?.isFirm);
  const names = Object.entries(DELIMITERS).filter(([, mark]) => sound.some(({ separator }) => separator === mark));
  throw askFor(
    lineOf(answer),
    `The choices in ${quote(answer)} may be divided by ${marks}.`,
    names.map(([name]) => name),
  );
}

function askFor(line: number, doubt: string, separators: string[]): Error {
  if (separators.length === 0) return ambiguous(line, `${doubt} ${SEND_LIST}.`);
  const message = `${doubt} ${SEND_LIST}, or set "separator" to ${separators.map((name) => quote(name)).join(' or ')}.`;
  return undecided(line, message, 'separator', separators);
}

/** As when two exports were pasted together. No one separator reads that, so none is offered. */
function refuseSecondSeparator({ answers, voters, lineOf }: Column, cut: Cut): void {
  for (const other of SEPARATORS.filter((mark) => mark !== cut.separator)) {
    const compounds = new Set([...cut.mentions.keys()].filter((label) => cut.isCompound(label, other)));
    if (compounds.size === 0) continue;
    const mixed = [...answers].filter(([answer]) => cut.labels.get(answer)?.some((label) => compounds.has(label)));
    if (mixed.reduce((sum, [, count]) => sum + count, 0) < Math.max(2, STRAY_SHARE * voters)) continue;
    throw ambiguous(
      lineOf(mixed[0][0]),
      `Some choices are divided by ${quote(cut.separator)}, and those in ${quote(mixed[0][0])} by ${quote(other)}. Use one separator throughout.`,
    );
  }
}

function checkBond({ lineOf }: Column, cut: Cut, isStated: boolean, reading: Reading): void {
  const bond = cut.bond();
  if (!bond) return;
  const [line, label] = [lineOf(bond.answer), quote(bond.label)];
  if (isStated || bond.isSlight)
    return reading.warn(
      'split-label',
      `${label} on line ${line} counts as two choices. If it is one, send the list of choices as "candidates".`,
    );
  const asTwo = bond.isFirm ? [] : [cut.separator === ',' ? 'comma' : 'bar'];
  throw askFor(line, `${label} may be one choice or two.`, [...asTwo, ...(cut.couldBeWhole() ? ['none'] : [])]);
}

/** Under a separator that the caller chose, nothing shows that these labels are whole. */
function warnOfUncut(labels: readonly string[], reading: Reading): void {
  for (const label of labels) {
    if (!SEPARATORS.some((mark) => tidy(piecesOf(label, mark)).length > 1)) continue;
    return reading.warn(
      'doubtful-candidate',
      `${quote(label)} counts as one candidate. If it is several, set another "separator", or send the list of choices as "candidates".`,
    );
  }
}

/** A form puts the write-in last, so a name after it may be a part of its text. */
function warnOfCutWriteIns({ lineOf }: Column, { labels, writeIns, separator }: Cut, reading: Reading): void {
  if (writeIns.size === 0) return;
  for (const [answer, parts] of labels) {
    const at = parts.findIndex(
      (part, i) => i > 0 && !writeIns.has(part) && writeIns.has(parts[i - 1]) && /\s/.test(parts[i - 1]),
    );
    if (at < 0) continue;
    return reading.warn(
      'split-write-in',
      `On line ${lineOf(answer)}, ${quote(parts[at])} counts as an approval, but may be the end of a write-in that holds ${quote(separator)}: ${quote(answer)}. Check that answer, and any like it.`,
    );
  }
}

/** The separator under which the most answers name listed candidates alone, and then the most labels are listed. */
function separatorByList(answers: Counts, candidates: CandidateList): string {
  const sample = sampleOf([...answers.keys()]);
  const scores = SEPARATORS.map((separator) =>
    sample.reduce((sum, answer) => {
      const { labels, unlisted } = cutByList(answer, separator, candidates);
      return sum + labels.length - unlisted + Number(unlisted === 0);
    }, 0),
  );
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

/** The cut of an answer that leaves the fewest parts unlisted, and the number of ways to do as well. */
function cutByList(
  answer: string,
  separator: string,
  candidates: CandidateList,
): { labels: string[]; unlisted: number; ways: number } {
  const parts = piecesOf(answer, separator);
  const best = [{ unlisted: 0, ways: 1, start: 0 }];
  for (let end = 1; end <= parts.length; end++) {
    best[end] = { unlisted: Infinity, ways: 0, start: 0 };
    for (let start = Math.max(0, end - 1 - MOST_SEPARATORS_IN_LABEL); start < end; start++) {
      const label = parts.slice(start, end).join(separator).trim();
      const isListed = label !== '' && candidates.find(label) !== undefined;
      if (!isListed && start < end - 1) continue;
      const unlisted = best[start].unlisted + Number(!isListed && label !== '');
      if (unlisted < best[end].unlisted) best[end] = { unlisted, ways: best[start].ways, start };
      else if (unlisted === best[end].unlisted) best[end].ways += best[start].ways;
    }
  }
  const labels: string[] = [];
  for (let end = parts.length; end > 0; end = best[end].start)
    labels.push(parts.slice(best[end].start, end).join(separator));
  return { ...best[parts.length], labels: tidy(labels.reverse()) };
}
