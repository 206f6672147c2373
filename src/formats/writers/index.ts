import { ascending } from '../../arithmetic.js';
import { buildElection } from '../../election/build.js';
import { digitsIn } from '../../election/decimal.js';
import { formatWeight, type Election } from '../../election/election.js';
import type { ElectionInput } from '../../election/input.js';
import { enforce, type Limits } from '../../limits.js';
import { quoteAll, type Warning } from '../../wording.js';
import { abcvotingWriter } from './abcvoting.js';
import { matrixWriter } from './matrix.js';
import { preflibWriter } from './preflib.js';
import type { Writer, Written } from './writer.js';

export const WRITERS = { matrix: matrixWriter, preflib: preflibWriter, abcvoting: abcvotingWriter };

export type WrittenFormat = keyof typeof WRITERS;

export const WRITTEN_FORMATS = Object.keys(WRITERS) as WrittenFormat[];

/** The ballots that count, merged and sorted, as a file. It throws an `InputError` rather than change a weight. */
export function writeBallots(
  input: Omit<ElectionInput, 'k'> & { k?: number },
  format: WrittenFormat,
  limits: Limits,
): Written {
  const { k } = input;
  const writer = WRITERS[format];
  const { election, warnings: ofBallots } = buildElection({ ...input, k: k ?? 1 }, limits);
  const ballots = election.weights.map((units, ballot) => {
    const weight = formatWeight(election, units);
    enforce(limits, 'weightDigits', digitsIn(weight));
    return { approves: Array.from(election.approvals.at(ballot)).sort(ascending), weight };
  });
  const { text, warnings } = writer.write({ k, candidates: election.candidates, ballots }, limits);
  return { text, warnings: [...ofBallots, ...warnings, ...losses(election, k, writer)] };
}

function losses({ candidates, withdrawn, quota }: Election, k: number | undefined, writer: Writer): Warning[] {
  const warnings: Warning[] = [];
  if (withdrawn.length > 0) {
    const message = `The file cannot mark a withdrawal, so these are left out: ${quoteAll(withdrawn.map(({ id }) => id))}.`;
    warnings.push({ code: 'lost-withdrawals', message });
  }
  if (candidates.some(({ attributes, score }) => attributes.size > 0 || score)) {
    const message = "The file does not hold the candidates' attributes and scores. Keep them in a candidate sheet.";
    warnings.push({ code: 'lost-attributes', message });
  }
  const settings = [
    ...(k === undefined || writer.holdsSeats ? [] : [`the number of seats, ${k}`]),
    ...(quota === 'droop' ? ['the Droop quota'] : []),
  ];
  if (settings.length > 0) {
    const message = `The file does not hold ${settings.join(', or ')}. State that again when you count it.`;
    warnings.push({ code: 'lost-settings', message });
  }
  return warnings;
}
