import { MOST_CONSTRAINTS } from '../../openapi/constraint.js';
import type { JustifyAnswer } from '../../openapi/justify.js';
import { appendTo } from '../../src/collections.js';
import type { LeastRelaxation, Relaxed } from '../../src/committees/relax.js';
import { idsOf, type Election } from '../../src/election/election.js';
import { limitsByValue, type Change } from '../../src/requirements/loosen.js';
import { pointerInto } from '../../src/requirements/pointers.js';
import type { ConstraintInput } from '../../src/requirements/requirements.js';
import { counted, quote, quoteAll, type Warning } from '../../src/wording.js';

const MOST_STEPS_NAMED = 6;
const MOST_CAUSES_NAMED = 3;

/** Adds the least relaxation of the `given` constraints to an answer, or a warning that says why it is missing. */
export function withRelaxation(
  answer: JustifyAnswer,
  election: Election,
  given: readonly ConstraintInput[],
  relaxed: Relaxed | undefined,
): JustifyAnswer {
  if (!relaxed || relaxed.status === 'futile') return answer;
  if (relaxed.status === 'unknown') return { ...answer, warnings: [...answer.warnings, unproved(relaxed.enough)] };
  const { distance, members, changes, constraints } = relaxed;
  const fits = constraints.length <= MOST_CONSTRAINTS;
  const relaxation = {
    distance,
    members: idsOf(election, members),
    changes,
    constraints: fits ? constraints : undefined,
    message: inWords(election, given, relaxed),
  };
  const warnings = fits ? answer.warnings : [...answer.warnings, tooLong(constraints.length)];
  return { ...answer, committee: { ...answer.committee, relaxation }, warnings };
}

function unproved(enough?: number): Warning {
  const known =
    enough === undefined
      ? 'Time ran out before it was known whether a change to the constraints would help.'
      : `Moving the constraints by ${counted(enough, 'seat')} in all would be enough, but time ran out before that was proved to be the least.`;
  return { code: 'relaxation-not-proved', message: `${known} Raise "timeLimitMs".` };
}

function tooLong(count: number): Warning {
  const message =
    `The relaxation takes ${counted(count, 'constraint')}, and a request holds at most ${MOST_CONSTRAINTS}, ` +
    'so only its "changes" are listed. To apply it, move a bound for all of its values at once.';
  return { code: 'relaxation-too-long', message };
}

function inWords(
  election: Election,
  given: readonly ConstraintInput[],
  { distance, changes }: LeastRelaxation,
): string {
  const changed = new Set(changes.map(({ pointer }) => pointer));
  const causes = given
    .filter((_, i) => changed.has(pointerInto('constraints', i)))
    .flatMap((constraint) => causesByCounting(election, constraint));
  const alike = new Map<string, Change[]>();
  for (const change of changes) appendTo(alike, [change.pointer, change.bound, change.to].join(), change);
  const steps = [...alike.values()].slice(0, MOST_STEPS_NAMED).map(stepInWords);
  const unnamed = [...alike.values()].slice(MOST_STEPS_NAMED).flat().length;
  if (unnamed > 0) steps.push(`and move ${counted(unnamed, 'more bound')}`);
  const cure = `The least change that allows a committee is ${counted(distance, 'seat')}: ${steps.join('; ')}.`;
  return [...[...new Set(causes)].slice(0, MOST_CAUSES_NAMED), cure].join(' ');
}

function stepInWords(changes: readonly Change[]): string {
  const [{ attribute, bound, from, to }] = changes;
  const verb = bound === 'min' ? 'lower the minimum' : 'raise the maximum';
  const values = quoteAll(changes.map(({ value }) => value));
  return `${verb} from ${from} to ${to} for ${changes.length > 1 ? 'each of ' : ''}${quote(attribute)} ${values}`;
}

/** Why a constraint cannot hold even alone, where counting shows it. */
function causesByCounting(election: Election, constraint: ConstraintInput): string[] {
  const { k, candidates } = election;
  const { attribute, min = 0, max = Infinity } = constraint;
  const limits = limitsByValue(election, constraint);
  const holdings = limits.flatMap((limit) => limit.candidates);
  const holders = new Set(holdings).size;
  const others = candidates.length - holders;
  const isOne = limits.length === 1;
  const whom = isOne
    ? `${quote(attribute)} ${quote(limits[0].value)}`
    : `${counted(limits.length, 'value')} of ${quote(attribute)}`;

  const room = limits.reduce((total, limit) => total + Math.min(max, limit.candidates.length), 0);
  if (room + others < k) {
    const filled = isOne
      ? `With at most ${counted(max, 'seat')} for ${whom}, the candidates`
      : `${whom} with at most ${counted(max, 'seat')} each${others > 0 ? `, and ${counted(others, 'candidate')} with none,` : ''}`;
    return [`${filled} fill ${holders < holdings.length ? 'at most ' : ''}${room + others} of ${counted(k, 'seat')}.`];
  }
  if (isOne && min > k) return [`At least ${counted(min, 'seat')} for ${whom} do not fit in a committee of ${k}.`];
  if (holders === holdings.length && min * limits.length > k)
    return [
      `${whom} with at least ${counted(min, 'seat')} each need ${min * limits.length} seats, and the committee has ${k}.`,
    ];
  return limits
    .filter((limit) => limit.candidates.length < min)
    .map(
      ({ value, candidates: { length } }) =>
        `Only ${counted(length, 'candidate has', 'candidates have')} ${quote(attribute)} ${quote(value)}, for at least ${counted(min, 'seat')}.`,
    );
}
