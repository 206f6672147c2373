import { say, type Message } from '../../messages/message.js';
import { prose, warning } from '../../messages/worded.js';
import { MOST_CONSTRAINTS } from '../../openapi/constraint.js';
import type { AnyJustifyAnswer } from '../../openapi/justify.js';
import { appendTo } from '../../src/collections.js';
import type { LeastRelaxation, Relaxed } from '../../src/committees/relax.js';
import { idsOf, type Election } from '../../src/election/election.js';
import { valuesCovered, type Change } from '../../src/requirements/loosen.js';
import { pointerInto } from '../../src/requirements/pointers.js';
import type { ConstraintInput } from '../../src/requirements/requirements.js';

const MOST_STEPS_NAMED = 6;
const MOST_CAUSES_NAMED = 3;

/** Adds the least relaxation of the `given` constraints to an answer, or a warning that says why it is missing. */
export function withRelaxation(
  answer: AnyJustifyAnswer,
  election: Election,
  given: readonly ConstraintInput[],
  relaxed: Relaxed | undefined,
): AnyJustifyAnswer {
  if (!relaxed || relaxed.status === 'futile') return answer;
  if (relaxed.status === 'unknown') {
    const { enough } = relaxed;
    const said = enough === undefined ? say('relaxation-unknown') : say('relaxation-not-proved', { enough });
    return { ...answer, warnings: [...answer.warnings, warning(said, 'relaxation-not-proved')] };
  }
  const { distance, members, changes, constraints } = relaxed;
  const fits = constraints.length <= MOST_CONSTRAINTS;
  const relaxation = {
    distance,
    members: idsOf(election, members),
    changes,
    constraints: fits ? constraints : undefined,
    ...prose(...sentencesOf(election, given, relaxed)),
  };
  const tooLong = say('relaxation-too-long', { count: constraints.length, most: MOST_CONSTRAINTS });
  const warnings = fits ? answer.warnings : [...answer.warnings, warning(tooLong)];
  return { ...answer, committee: { ...answer.committee, relaxation }, warnings };
}

function sentencesOf(
  election: Election,
  given: readonly ConstraintInput[],
  { distance, changes }: LeastRelaxation,
): Message[] {
  const changed = new Set(changes.map(({ pointer }) => pointer));
  const causes = given
    .filter((_, i) => changed.has(pointerInto('constraints', i)))
    .flatMap((constraint) => causesByCounting(election, constraint));
  const distinct = [...new Map(causes.map((cause) => [JSON.stringify(cause), cause])).values()];
  const alike = new Map<string, Change[]>();
  for (const change of changes) appendTo(alike, [change.pointer, change.bound, change.to].join(), change);
  const steps = [...alike.values()].slice(0, MOST_STEPS_NAMED).map((step) => {
    const [{ attribute, bound, from, to }] = step;
    return say('relaxation-step', {
      bound,
      from,
      to,
      attribute,
      count: step.length,
      values: step.map(({ value }) => value),
    });
  });
  const unnamed = [...alike.values()].slice(MOST_STEPS_NAMED).flat().length;
  if (unnamed > 0) steps.push(say('relaxation-more-steps', { count: unnamed }));
  return [...distinct.slice(0, MOST_CAUSES_NAMED), say('relaxation-least', { distance, steps })];
}

/** Why a constraint cannot hold even alone, where counting shows it. */
function causesByCounting(election: Election, constraint: ConstraintInput): Message[] {
  const { k, candidates, sitting, minimum } = election;
  if (sitting.length > 0 || minimum) return [];
  const { attribute, min = 0, max = Infinity } = constraint;
  const limits = valuesCovered(election, constraint);
  const holdings = limits.flatMap((limit) => limit.candidates);
  const holders = new Set(holdings).size;
  const overlap = holders < holdings.length;
  const others = candidates.length - holders;
  const count = limits.length;
  const [{ value }] = limits;

  const room = limits.reduce((total, limit) => total + Math.min(max, limit.candidates.length), others);
  if (room < k && count === 1) return [say('cap-leaves-seats', { max, attribute, value, room, k })];
  if (room < k) return [say('caps-leave-seats', { count, attribute, max, others, overlap, room, k })];
  if (count === 1 && min > k) return [say('minimum-too-high', { min, attribute, value, k })];
  if (!overlap && min * count > k) return [say('minimums-too-high', { count, attribute, min, needed: min * count, k })];
  return limits
    .filter((limit) => limit.candidates.length < min)
    .map((limit) => say('too-few-holders', { count: limit.candidates.length, attribute, value: limit.value, min }));
}
