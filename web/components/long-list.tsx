import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { searchFor } from '../../messages/search.js';
import { WholeTable, type TableProps, type TableRow } from '../../report/parts.js';
import { words } from '../../report/say.js';

const ORDERS = {
  listed: () => 0,
  name: (a, b) => (a.name ?? '').localeCompare(b.name ?? '', undefined, { numeric: true }),
  isWinner: (a, b) => Number(b.isWinner ?? false) - Number(a.isWinner ?? false),
  cost: (a, b) => Number(b.cost ?? 0) - Number(a.cost ?? 0),
} satisfies Record<string, (a: TableRow, b: TableRow) => number>;

type RowOrder = keyof typeof ORDERS;

/** A long table of the result, which can be searched and sorted. */
export function LongList({ rows, ...table }: TableProps): JSX.Element {
  const [search, setSearch] = useState('');
  const [order, setOrder] = useState<RowOrder>('listed');
  const orders = (Object.keys(ORDERS) as RowOrder[]).filter(
    (key) => key === 'listed' || rows.some((row) => row[key] !== undefined),
  );
  const isFound = searchFor(search);
  const found = rows.filter(({ name = '' }) => isFound(name)).sort(ORDERS[order]);
  return (
    <>
      <div class="row on-screen">
        <label class="field">
          <span>{words('report-search')}</span>
          <input type="search" value={search} onInput={({ currentTarget }) => setSearch(currentTarget.value)} />
        </label>
        <label class="field">
          <span>{words('report-sort')}</span>
          <select value={order} onChange={({ currentTarget }) => setOrder(currentTarget.value as RowOrder)}>
            {orders.map((key) => (
              <option value={key}>{words('report-order', { order: key })}</option>
            ))}
          </select>
        </label>
      </div>
      <p class="hint" role="status">
        {found.length < rows.length && words('report-found', { count: found.length, of: rows.length })}
      </p>
      <WholeTable {...table} rows={found} />
    </>
  );
}
