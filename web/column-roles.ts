import type { ReadingOptions } from '../src/formats/options.js';
import type { Role, Table } from '../src/formats/table.js';

export type TableColumn = Table['columns'][number];

/** The options under which a column has this role, and the others keep theirs. */
export function withRole({ columns }: Table, options: ReadingOptions, column: TableColumn, role: Role): ReadingOptions {
  const keyOf = (title: string): string => title.trim().toLowerCase();
  // A title, unlike a number, still means the same column in a corrected file.
  const nameOf = ({ title, number }: TableColumn): string => {
    const isOwn = columns.every((other) => other.number === number || keyOf(other.title) !== keyOf(title));
    return title && isOwn && !title.endsWith('…') ? title : String(number);
  };
  const name = nameOf(column);
  const others = (wanted: Role): string[] => columns.filter((c) => c !== column && c.role === wanted).map(nameOf);
  const without = (names?: string[]): string[] | undefined => {
    const rest = names?.filter((other) => other !== name);
    return rest?.length ? rest : undefined;
  };
  const next: ReadingOptions = {
    ...options,
    ignoreColumns: without(options.ignoreColumns),
    candidateColumns: without(options.candidateColumns),
    choiceColumns: without(options.choiceColumns),
    ...(options.column === name && { column: undefined }),
    ...(column.role === 'voter' && { voterColumn: others('voter')[0] ?? 'none' }),
    ...(column.role === 'weight' && { weightColumn: 'none' }),
  };
  if (role === 'voter') return { ...next, voterColumn: name };
  if (role === 'weight') return { ...next, weightColumn: name };
  if (role === 'choices' && next.choiceColumns) return { ...next, choiceColumns: [...next.choiceColumns, name] };
  if (role === 'choices') return { ...next, column: name, candidateColumns: undefined };
  if (role === 'candidate')
    return { ...next, column: undefined, choiceColumns: undefined, candidateColumns: [...others('candidate'), name] };
  return { ...next, ignoreColumns: [...(next.ignoreColumns ?? []), name] };
}
