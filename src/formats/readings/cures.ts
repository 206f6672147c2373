import { ascending } from '../../arithmetic.js';
import type { InputError } from '../../input-error.js';
import type { ReadingOptions } from '../options.js';
import type { Table } from '../table.js';

const MOST_VALUES = 12;
const MOST_WORDS_FOR_YES = 4;

/** The options that answer a refusal's own question. */
export function curesFor({ code, fault: { choice, table } }: InputError, given: ReadingOptions): ReadingOptions[] {
  if (code === 'rankings') return (['all', 1, 2, 3] as const).map((approveTop) => ({ approveTop }));
  if (code === 'unlisted-candidate') return [{ unlisted: 'ignore' }, { unlisted: 'add' }];
  if (code === 'repeated-voter') {
    const voters = table?.columns.filter(({ role }) => role === 'voter').map(({ number }) => String(number)) ?? [];
    const ignoreColumns = [...(given.ignoreColumns ?? []), ...voters];
    const rules = (['last', 'first', 'all'] as const).map((repeatedVoters) => ({ repeatedVoters }));
    return [...rules, ...(voters.length > 0 ? [{ voterColumn: 'none', ignoreColumns }] : [])];
  }
  if (!choice || choice.option === 'approveMarks') return table ? approvingMarks(table) : [];
  const { option, values } = choice;
  if (option === 'ignoreRows')
    return [{ ignoreRows: [...(given.ignoreRows ?? []), ...values] }, { ignoreRows: given.ignoreRows ?? [] }];
  const typed = (value: string): unknown =>
    option === 'votersAcross'
      ? value === 'true'
      : ['approveTop', 'headerRows', 'agree'].includes(option)
        ? Number(value)
        : value;
  return values.slice(0, MOST_VALUES).map((value) => ({ [option]: typed(value) }));
}

/** Of scores, the highest few approve. Of words that are not known, any one may. */
function approvingMarks({ marks }: Table): ReadingOptions[] {
  const open = marks.filter(({ approves }) => approves === null).map(({ mark }) => mark);
  const yeses = marks.filter(({ approves }) => approves).map(({ mark }) => mark);
  if (open.length === 0) return [];
  if (!open.every((mark) => /^\d+$/.test(mark)))
    return open.length > MOST_WORDS_FOR_YES
      ? []
      : [...(yeses.length > 0 ? [yeses] : []), ...open.filter(Boolean).map((mark) => [...yeses, mark])].map(
          (approveMarks) => ({ approveMarks }),
        );
  const scores = [...open, ...yeses]
    .map(Number)
    .filter((score) => score > 0)
    .sort(ascending)
    .map(String);
  return [0, -2, -1].map((from) => ({ approveMarks: scores.slice(from) }));
}
