import { STANDINGS, standingIn, valuesOf, type Choices, type Draft, type Limit, type Standing } from './draft.js';
import { counted } from './words.js';

/** A choice that cannot be counted as it is, often since a new upload changed the candidates. */
export interface Misfit {
  message: string;
  /** What takes the choice back, if that is a cure. */
  removal?: Choices;
}

const isWhole = (text: string, least: number): boolean => Number.isInteger(Number(text)) && Number(text) >= least;

export function misfitsOf(draft: Draft): Misfit[] {
  const { k, limits, balance, edits, rows, maxApprovals, seconds } = draft;
  const misfits: Misfit[] = [];
  const standing = standingIn(draft).length;
  if (k !== '' && !isWhole(k, 1)) misfits.push({ message: 'The number of seats must be a whole number from 1.' });
  if (Number(k) > standing) {
    const few = counted(standing, 'candidate stands', 'candidates stand');
    misfits.push({ message: `There are ${counted(Number(k), 'seat')}, but only ${few}. Lower the number of seats.` });
  }
  limits.forEach((limit, i) => {
    const lack = lackOf(draft, limit.attribute, limit.value === undefined ? [] : [limit.value]);
    const removal = { limits: limits.toSpliced(i, 1) };
    if (lack) misfits.push({ message: `Limit ${i + 1} no longer fits: ${lack}`, removal });
    else if (limit.min && limit.max && Number(limit.min) > Number(limit.max))
      misfits.push({ message: `Limit ${i + 1} asks for at least ${limit.min} seats, but at most ${limit.max}.` });
  });
  const lack = balance && lackOf(draft, balance.attribute, balance.values?.map(String) ?? []);
  if (lack) misfits.push({ message: `The even spread no longer fits: ${lack}`, removal: { balance: undefined } });

  const ids = new Set(rows.map(({ id }) => id));
  const gone = [...edits].flatMap(([id, cells]) => {
    const standing = (cells.get('standing')?.text ?? 'free') as Standing;
    return ids.has(id) || standing === 'free' ? [] : [{ id, standing }];
  });
  for (const { id, standing } of gone)
    misfits.push({
      message: `“${id}” is marked “${STANDINGS[standing]}”, but is no longer among the candidates.`,
      removal: { edits: new Map([...edits].filter(([other]) => other !== id)) },
    });
  if (maxApprovals !== '' && !isWhole(maxApprovals, 1))
    misfits.push({ message: 'The most approvals on a ballot must be a whole number from 1, or empty.' });
  if (!isWhole(seconds, 1)) misfits.push({ message: 'The time limit must be a whole number of seconds from 1.' });
  return misfits;
}

function lackOf(draft: Draft, attribute: string, wanted: readonly string[]): string | undefined {
  const values = valuesOf(draft, attribute);
  if (values.length === 0) return `no standing candidate has a “${attribute}”.`;
  const lost = wanted.find((value) => !values.includes(value));
  return lost === undefined ? undefined : `no standing candidate has the ${attribute} “${lost}”.`;
}

export function isReady(draft: Draft): boolean {
  const isSet = ({ min, max }: Limit): boolean => min + max !== '' && isWhole(min, 0) && isWhole(max, 0);
  return draft.k !== '' && draft.limits.every(isSet) && misfitsOf(draft).length === 0;
}
