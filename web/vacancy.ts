import { edited, idsMarked, standingIn, valuesHeld, valuesOf, type Choices, type Draft } from './draft.js';
import type { SeatHolder, Vacancy } from '../report/vacancy.js';

/** The members as a result left them. */
export interface SeatedBoard {
  seats: readonly { id: string; term?: string }[];
  title?: string;
  date?: string;
}

function vacancyIn(
  { k, rows, vacancy: last }: Draft,
  { seats, title = '', date = '' }: SeatedBoard,
  leaving: string,
): Vacancy {
  const reserved = idsMarked(rows, 'include');
  const holderOf = ({ id, term }: SeatedBoard['seats'][number]): SeatHolder => {
    if (!last) return { id, term, origin: reserved.includes(id) ? 'reserved' : 'won' };
    return last.staying.find((holder) => holder.id === id) ?? { id, term: last.leaver.term, origin: 'succeeded' };
  };
  const allSeats = last ? last.emptySeats + last.staying.length + 1 : Number(k);
  return {
    leaver: holderOf(seats.find(({ id }) => id === leaving) ?? { id: leaving }),
    staying: seats.filter(({ id }) => id !== leaving).map(holderOf),
    election: last?.election ?? { title, date },
    emptySeats: allSeats - seats.length,
  };
}

/** One member withdraws and the others stay, so that a count fills just that seat, with the member's substitute. */
export function withVacancy(draft: Draft, board: SeatedBoard, leaving: string): Choices {
  const members = board.seats.map(({ id }) => id);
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
  // With no candidate to spare, the count is of those who stay, and its result says that the seat is empty.
  const k = Math.max(1, Math.min(members.length, standingIn(rest).length));
  return { k: String(k), edits, limits: [...draft.limits, ...unmet], vacancy: vacancyIn(draft, board, leaving) };
}
