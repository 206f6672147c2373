import { say } from '../../messages/message.js';
import type { Candidate } from '../election/election.js';
import { AXIOM, BALANCE, isExclude, isInclude, pointerInto } from './pointers.js';
import { levelsOf, namedBy, type Requirement, type Requirements } from './requirements.js';

/** The pointers of all that can be dropped. An axiom drops to the rule's default. */
export function droppable({ axiom, hard, classes }: Requirements, defaultAxiom: Requirements['axiom']): string[] {
  return [
    ...(axiom === defaultAxiom ? [] : [AXIOM]),
    ...hard.map(({ pointer }) => pointer),
    ...(classes.length > 0 ? [BALANCE] : []),
  ];
}

export function dropping(
  requirements: Requirements,
  pointers: ReadonlySet<string>,
  defaultAxiom: Requirements['axiom'],
  k: number,
): Requirements {
  const axiom = pointers.has(AXIOM) ? defaultAxiom : requirements.axiom;
  const classes = pointers.has(BALANCE) ? [] : requirements.classes;
  const hard = requirements.hard.filter(({ pointer }) => !pointers.has(pointer));
  return withHard({ ...requirements, axiom, levels: levelsOf(axiom, k), classes }, hard);
}

export function including(requirements: Requirements, candidates: readonly Candidate[]): Requirements {
  const added = candidates.map((candidate) => ({
    pointer: pointerInto('include', '-'),
    demand: say('demand-this-candidate'),
    limits: [{ candidates: [candidate], min: 1 }],
  }));
  return withHard(requirements, [...requirements.hard, ...added]);
}

export function excluding(requirements: Requirements, candidates: readonly Candidate[]): Requirements {
  const added = candidates.map((candidate) => ({
    pointer: pointerInto('exclude', '-'),
    demand: say('demand-not-this-candidate'),
    limits: [{ candidates: [candidate], max: 0 }],
  }));
  return withHard(requirements, [...requirements.hard, ...added]);
}

/** For the election that a member has left: the other members are included, and each limit and class stays. */
export function afterWithdrawal(
  requirements: Requirements,
  members: readonly Candidate[],
  leaving: Candidate,
): Requirements {
  const moved = (candidates: readonly Candidate[]): Candidate[] =>
    candidates.filter((c) => c !== leaving).map((c) => (c > leaving ? c - 1 : c));
  const hard = requirements.hard
    .filter((requirement) => !isInclude(requirement))
    .map((requirement) => ({
      ...requirement,
      limits: requirement.limits.map((limit) => ({ ...limit, candidates: moved(limit.candidates) })),
    }));
  return including({ ...requirements, hard, classes: requirements.classes.map(moved) }, moved(members));
}

function withHard(requirements: Requirements, hard: readonly Requirement[]): Requirements {
  return {
    ...requirements,
    hard,
    included: [...new Set(hard.filter(isInclude).map(namedBy))],
    excluded: new Set(hard.filter(isExclude).map(namedBy)),
  };
}
