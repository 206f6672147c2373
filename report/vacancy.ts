import { say, type Message } from '../messages/message.js';

/** How a member came by their seat: by winning the election, as one who had to sit, or in an earlier vacancy. */
const SEAT_ORIGINS = ['won', 'reserved', 'succeeded'] as const;

export interface SeatHolder {
  id: string;
  origin: (typeof SEAT_ORIGINS)[number];
  term?: string;
}

/** What a recount for one seat cannot tell by itself. */
export interface Vacancy {
  leaver: SeatHolder;
  staying: SeatHolder[];
  /** The election that seated them. An empty text is not known. */
  election: { title: string; date: string };
  /** The seats that were empty already. */
  emptySeats: number;
}

/** Whether a count fills this vacancy and does nothing else. */
export function fitsCount(
  { leaver, staying }: Vacancy,
  { k, included, withdrawn }: { k: number; included: readonly string[]; withdrawn: readonly string[] },
): boolean {
  const stayers = new Set(staying.map(({ id }) => id));
  const keepsAll = included.length === staying.length && included.every((id) => stayers.has(id));
  return keepsAll && withdrawn.includes(leaver.id) && k <= staying.length + 1;
}

/** For data from a file. */
export function isVacancy(data: unknown): data is Vacancy {
  const { leaver, staying, election, emptySeats = -1 } = (data ?? {}) as Partial<Vacancy>;
  const isHolder = (holder?: SeatHolder): boolean =>
    typeof holder?.id === 'string' && SEAT_ORIGINS.includes(holder.origin) && typeof (holder.term ?? '') === 'string';
  const isNamed = typeof election?.title === 'string' && typeof election.date === 'string';
  const isCounted = Number.isInteger(emptySeats) && emptySeats >= 0;
  return isNamed && isCounted && isHolder(leaver) && Array.isArray(staying) && staying.every(isHolder);
}

export function newcomerAmong(members: readonly string[] | null, { staying }: Vacancy): string | undefined {
  return members?.find((member) => !staying.some(({ id }) => id === member));
}

/** Who left, who comes in, and why the others stay. An unsettled count claims nothing about the free seat. */
export function vacancySentences(vacancy: Vacancy, members: readonly string[] | null, isSettled: boolean): Message[] {
  const { leaver, staying, election } = vacancy;
  const newcomer = newcomerAmong(members, vacancy);
  const earlier = say('report-vacancy-election', {
    hasTitle: election.title !== '',
    title: election.title,
    hasDate: election.date !== '',
    date: election.date,
  });
  const stays = SEAT_ORIGINS.flatMap((origin) => {
    const ids = staying.filter((holder) => holder.origin === origin).map(({ id }) => id);
    return ids.length > 0 ? [say(`report-vacancy-${origin}`, { ids, count: ids.length, earlier })] : [];
  });
  const { id, term } = leaver;
  return [
    say('report-vacancy-left', { leaver: id }),
    newcomer !== undefined && say('report-vacancy-filled', { newcomer, isSettled }),
    newcomer !== undefined && term !== undefined && say('report-vacancy-term', { term, leaver: id }),
    newcomer === undefined && isSettled && say('report-vacancy-unfilled'),
    ...stays,
  ].filter((sentence) => sentence !== false);
}
