import { say } from '../../../messages/message.js';
import { warning, type Warning } from '../../../messages/worded.js';
import { ascending } from '../../arithmetic.js';
import { buildElection } from '../../election/build.js';
import { digitsIn } from '../../election/decimal.js';
import { formatWeight, type Election } from '../../election/election.js';
import type { ElectionInput } from '../../election/input.js';
import { REACTIONS } from '../../election/reactions.js';
import { enforce, type Limits } from '../../limits.js';
import { abcvotingWriter } from './abcvoting.js';
import { matrixWriter } from './matrix.js';
import { preflibWriter } from './preflib.js';
import type { Writer, Written } from './writer.js';

export const WRITERS = { matrix: matrixWriter, preflib: preflibWriter, abcvoting: abcvotingWriter };

/** A Pabulib file holds a result, so it takes a count and not just `writeBallots`. */
export const FILE_TYPES = { ...WRITERS, pabulib: { mediaType: 'text/x-pabulib', extensions: ['.pb'] } };

export type WrittenFormat = keyof typeof FILE_TYPES;

export const WRITTEN_FORMATS = Object.keys(FILE_TYPES) as WrittenFormat[];

/** The ballots that count, merged and sorted, as a file. It throws an `InputError` rather than change a weight. */
export function writeBallots(
  input: Omit<ElectionInput, 'k'> & { k?: number },
  format: keyof typeof WRITERS,
  limits: Limits,
): Written {
  const { k } = input;
  const writer = WRITERS[format];
  const { election, warnings: ofBallots } = buildElection({ ...input, k: k ?? 1, committee: undefined }, limits);
  const ballots = election.weights.map((units, ballot) => {
    const weight = formatWeight(election, units);
    enforce(limits, 'weightDigits', digitsIn(weight));
    return { approves: Array.from(election.approvals.at(ballot)).sort(ascending), weight };
  });
  const { text, warnings } = writer.write({ k, candidates: election.candidates, ballots }, limits);
  const lostCosts = warning(say('lost-costs'), 'costs-ignored');
  const ofElection = ofBallots.map((said) => (said.code === lostCosts.code ? lostCosts : said));
  return { text, warnings: [...ofElection, ...warnings, ...losses(election, k, writer)] };
}

function losses({ candidates, withdrawn, sitting, quota }: Election, k: number | undefined, writer: Writer): Warning[] {
  const warnings: Warning[] = [];
  if (withdrawn.length > 0) {
    warnings.push(warning(say('lost-withdrawals', { ids: withdrawn.map(({ id }) => id) })));
  }
  if (sitting.length > 0) warnings.push(warning(say('lost-sitting', { ids: sitting.map(({ id }) => id) })));
  // The counts of a Polis file are no details that somebody gave.
  const isGiven = (attribute: string): boolean => attribute !== REACTIONS.seen && attribute !== REACTIONS.disagreed;
  if (candidates.some(({ attributes, score }) => [...attributes.keys()].some(isGiven) || score)) {
    warnings.push(warning(say('lost-attributes')));
  }
  const seats = writer.holdsSeats ? undefined : k;
  const isDroop = quota === 'droop';
  if (seats !== undefined) warnings.push(warning(say('lost-seats', { seats, isDroop }), 'lost-settings'));
  else if (isDroop) warnings.push(warning(say('lost-quota'), 'lost-settings'));
  return warnings;
}
