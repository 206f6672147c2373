import { say, type Message } from '../../../messages/message.js';
import type { BallotBox } from '../ballot-box.js';
import type { CandidateList } from '../candidate-list.js';
import { DELIMITERS } from '../options.js';
import { ambiguous, undecided, type Line, type Reading } from '../reading.js';
import { AnswerSplit } from './answer-split.js';
import { joinedBySpaces, listIn } from './cell-lists.js';
import {
  countsOf,
  piecesOf,
  sampleOf,
  SEPARATORS,
  trimmedPieces,
  weighSeparators,
  type AnswerCounts,
} from './separators.js';
import type { Sheet } from './sheet.js';

const MOST_SEPARATORS_IN_LABEL = 8;
/** A mark in fewer of the answers than this may be a stray. */
const STRAY_SHARE = 0.1;
const USUAL_SHARE = 0.7;

/** A column's distinct answers, and where each is first seen. */
interface ChoiceColumn {
  answers: AnswerCounts;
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
  const title = sheet.header[column];
  const [first = ''] = answers.keys();
  const sample = sampleOf([...answers.keys()]);
  const areLists = sample.filter(listIn).length > sample.length / 2;
  if (areLists && box.reading.peek('separator') === undefined) {
    const odd = [...answers.keys()].find((answer) => !listIn(answer));
    if (odd !== undefined) throw ambiguous(lineOf(odd), say('choices-not-a-list', { answer: odd }));
    box.reading.assume(say('choices-in-lists', { title }));
    return cells.map((cell) => listIn(cell) ?? []);
  }
  if (/^\{\s*"[^"]*"\s*:/.test(first) && box.reading.peek('separator') === undefined)
    throw ambiguous(lineOf(first), say('choices-in-objects', { title }));
  const { separator, labels } = splitColumn({ answers, voters: cells.filter(Boolean).length, lineOf }, box, known);
  box.reading.assume(separator ? say('choices-divided', { title, separator }) : say('choices-undivided', { title }));
  return cells.map((cell) => labels?.get(cell) ?? (cell ? [cell] : []));
}

function splitColumn(
  column: ChoiceColumn,
  box: BallotBox,
  known?: 'semicolon',
): Partial<Pick<AnswerSplit, 'separator' | 'labels'>> {
  const { answers, lineOf } = column;
  const stated = box.reading.option('separator');
  if (stated === 'none') {
    if (!box.sheet) warnOfUnsplitLabels([...answers.keys()], box.reading);
    return {};
  }
  const name = stated ?? known;
  const given = name && (name === 'space' ? ' ' : DELIMITERS[name]);
  if (box.sheet) {
    const separator = given ?? separatorByList(answers, box.candidates);
    return new AnswerSplit(answers, separator, (answer) => {
      const { labels, ways } = splitByList(answer, separator, box.candidates);
      if (ways === 1) return labels;
      throw ambiguous(lineOf(answer), say('choices-fit-list-twice', { answer }));
    });
  }
  const separator = given ?? separatorOf(column);
  if (!separator) return {};
  let split = new AnswerSplit(answers, separator);
  if (!stated && separator !== ' ') {
    const spelled = split.bySpelling();
    split = spelled === split ? split.withWholeWriteIns() : spelled;
    refuseSecondSeparator(column, split);
  }
  if (stated)
    warnOfUnsplitLabels(
      [...split.mentions.keys()].filter((label) => split.mentions.get(label) === 1),
      box.reading,
    );
  checkSplitLabel(column, split, stated !== undefined, box.reading);
  warnOfSplitWriteIns(column, split, box.reading);
  return split;
}

/** Undefined where each cell holds one choice. */
function separatorOf({ answers, voters, lineOf }: ChoiceColumn): string | undefined {
  const sample = sampleOf([...answers.keys()]);
  if (sample.every((answer) => answer.endsWith(';'))) return ';';
  const evidence = weighSeparators(sample);
  const plain = sample.filter((answer) => !evidence.some(({ separator }) => answer.includes(separator)));
  const spaced = plain.length >= USUAL_SHARE * sample.length ? joinedBySpaces(plain) : undefined;
  if (evidence.length === 0 && spaced !== 'labels') return spaced && ' ';
  if (evidence.length === 0 || spaced === 'codes') {
    const answer = sample.reduce((a, b) => (b.length > a.length ? b : a));
    throw askForSeparator(lineOf(answer), say('choices-maybe-spaced', { answer }), ['space', 'none']);
  }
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
  const marks = tied.map(({ separator }) => say('choices-separator', { separator }));
  const plausible = tied.filter(({ separator }) => !new AnswerSplit(answers, separator).splitLabel()?.isInseparable);
  const names = Object.entries(DELIMITERS).filter(([, mark]) => plausible.some(({ separator }) => separator === mark));
  throw askForSeparator(
    lineOf(answer),
    say('choices-several-separators', { answer, separators: marks }),
    names.map(([name]) => name),
  );
}

function askForSeparator(line: number, doubt: Message, names: string[]): Error {
  if (names.length === 0) return ambiguous(line, say('choices-need-list', { doubt }));
  const separators = names.map((separator) => say('choices-separator', { separator }));
  return undecided(line, say('choices-need-separator', { doubt, separators }), 'separator', names);
}

/** As when two exports were pasted together. No one separator reads that, so none is offered. */
function refuseSecondSeparator({ answers, voters, lineOf }: ChoiceColumn, split: AnswerSplit): void {
  for (const other of SEPARATORS.filter((mark) => mark !== split.separator)) {
    const compounds = new Set([...split.mentions.keys()].filter((label) => split.isCompound(label, other)));
    if (compounds.size === 0) continue;
    const mixed = [...answers].filter(([answer]) => split.labels.get(answer)?.some((label) => compounds.has(label)));
    if (mixed.reduce((sum, [, count]) => sum + count, 0) < Math.max(2, STRAY_SHARE * voters)) continue;
    const [[answer]] = mixed;
    throw ambiguous(
      lineOf(answer),
      say('choices-mixed-separators', { separator: split.separator, answer, otherSeparator: other }),
    );
  }
}

function checkSplitLabel({ lineOf }: ChoiceColumn, split: AnswerSplit, isStated: boolean, reading: Reading): void {
  const splitLabel = split.splitLabel();
  if (!splitLabel) return;
  const line = lineOf(splitLabel.answer);
  const { label } = splitLabel;
  if (isStated || splitLabel.isLikelyTwoNames)
    return reading.warn('split-label', say('choices-counted-as-two', { label, line }));
  const asTwo = splitLabel.isInseparable ? [] : [split.separator === ',' ? 'comma' : 'bar'];
  throw askForSeparator(line, say('choices-one-or-two', { label }), [
    ...asTwo,
    ...(split.couldBeWhole() ? ['none'] : []),
  ]);
}

/** Under a separator that the caller chose, nothing shows that these labels are whole. */
function warnOfUnsplitLabels(labels: readonly string[], reading: Reading): void {
  for (const label of labels) {
    if (!SEPARATORS.some((mark) => trimmedPieces(piecesOf(label, mark)).length > 1)) continue;
    return reading.warn('doubtful-candidate', say('choices-counted-as-one', { label }));
  }
}

/** A form puts the write-in last, so a name after it may be a part of its text. */
function warnOfSplitWriteIns(
  { lineOf }: ChoiceColumn,
  { labels, writeIns, separator }: AnswerSplit,
  reading: Reading,
): void {
  if (writeIns.size === 0) return;
  for (const [answer, parts] of labels) {
    const at = parts.findIndex(
      (part, i) => i > 0 && !writeIns.has(part) && writeIns.has(parts[i - 1]) && /\s/.test(parts[i - 1]),
    );
    if (at < 0) continue;
    return reading.warn(
      'split-write-in',
      say('choices-after-write-in', { line: lineOf(answer), label: parts[at], separator, answer }),
    );
  }
}

/** The separator under which the most answers name listed candidates alone, and then the most labels are listed. */
function separatorByList(answers: AnswerCounts, candidates: CandidateList): string {
  const sample = sampleOf([...answers.keys()]);
  const separators = joinedBySpaces(sample) ? [...SEPARATORS, ' '] : SEPARATORS;
  const scores = separators.map((separator) =>
    sample.reduce((sum, answer) => {
      const { labels, unlisted } = splitByList(answer, separator, candidates);
      return sum + labels.length - unlisted + Number(unlisted === 0);
    }, 0),
  );
  return separators[scores.indexOf(Math.max(...scores))];
}

/** The cut of an answer that leaves the fewest parts unlisted, and the number of ways to do as well. */
function splitByList(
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
  return { ...best[parts.length], labels: trimmedPieces(labels.reverse()) };
}
