// A separator is the mark under which a column falls into a small set of recurring labels.

/** Each distinct answer, or label, with the number of voters who gave it. */
export type AnswerCounts = ReadonlyMap<string, number>;

/** In the order in which they are likely, where the cells cannot tell. */
export const SEPARATORS = [';', '|', '\n', ','] as const;

const ANSWERS_SAMPLED = 2000;
const CELLS_SCORED = 500;

export function countsOf(cells: Iterable<string>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const cell of cells) if (cell) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  return counts;
}

/** Spread evenly, since the first rows may not be like the others. */
export function sampleOf(cells: readonly string[], most = ANSWERS_SAMPLED): readonly string[] {
  return cells.length <= most
    ? cells
    : Array.from({ length: most }, (_, i) => cells[Math.floor((i * cells.length) / most)]);
}

/** The pieces between separators, with their padding. A separator within brackets belongs to its label. */
export function piecesOf(cell: string, separator: string): string[] {
  const masked = /[([]/.test(cell) ? cell.replace(/\([^()]*\)|\[[^[\]]*\]/g, (span) => '_'.repeat(span.length)) : cell;
  const pieces = masked.split(separator);
  if (masked === cell) return pieces;
  let end = -1;
  return pieces.map(({ length }) => cell.slice(end + 1, (end += length + 1)));
}

export function trimmedPieces(pieces: readonly string[]): string[] {
  return pieces.map((piece) => piece.trim()).filter(Boolean);
}

function lettersIn(label: string): number {
  return label.replace(/[\s;|,]/g, '').length;
}

/** How much of the text of these distinct answers repeats a label of an earlier one. */
export function recurrence(answers: readonly (readonly string[])[]): number {
  const seen = new Set<string>();
  let letters = 0;
  for (const labels of answers) {
    for (const label of labels) if (seen.has(label)) letters += lettersIn(label);
    for (const label of labels) seen.add(label);
  }
  return letters;
}

export interface SeparatorSupport {
  separator: string;
  recurrence: number;
  /** How often it divides an answer. */
  cuts: number;
}

/** The separators that occur in these distinct answers, the best supported first. */
export function weighSeparators(answers: readonly string[]): SeparatorSupport[] {
  return SEPARATORS.map((separator) => {
    const pieces = answers.map((answer) => piecesOf(answer, separator));
    const cuts = pieces.reduce((sum, { length }) => sum + length - 1, 0);
    return { separator, cuts, recurrence: cuts === 0 ? 0 : recurrence(pieces.map(trimmedPieces)) };
  })
    .filter(({ cuts }) => cuts > 0)
    .sort((a, b) => b.recurrence - a.recurrence);
}

/**
 * How much a column looks like joined choices, from 0 to 1: the share of its distinct answers' text that repeats a
 * label. A single-choice question scores 0, free text nearly 0, and joined choices above 0.3 from a few ballots on.
 */
export function joinedChoiceScore(cells: readonly string[]): number {
  const answers = [...new Set(sampleOf(cells.filter(Boolean), CELLS_SCORED))];
  const repeated = weighSeparators(answers).at(0)?.recurrence ?? 0;
  return repeated && repeated / answers.reduce((sum, answer) => sum + lettersIn(answer), 0);
}
