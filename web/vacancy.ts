import { edited, valuesHeld, valuesOf, type Choices, type Draft } from './draft.js';

/** One member withdraws and the others stay, so that a count fills just that seat, with the member's substitute. */
export function withVacancy(draft: Draft, members: readonly string[], leaving: string): Choices {
  const seated = draft.rows.filter(({ id }) => members.includes(id));
  const edits = seated.reduce(
    (all, { id, read }) => edited(all, read, 'standing', id === leaving ? 'withdrawn' : 'include'),
    draft.edits,
  );
  const rest = { ...draft, rows: draft.rows.filter(({ id }) => id !== leaving) };
  const leaver = seated.find(({ id }) => id === leaving);
  const lostValues = (attribute: string): string[] =>
    (leaver ? valuesHeld(leaver, attribute) : []).filter((value) => !valuesOf(rest, attribute).includes(value));
  // A minimum for each value would silently stop covering one that only this member held. Named, it is asked about.
  const unmet = draft.limits
    .filter(({ value, min }) => value === undefined && Number(min) > 0)
    .flatMap((limit) => lostValues(limit.attribute).map((value) => ({ ...limit, value })));
  return { edits, limits: [...draft.limits, ...unmet] };
}
