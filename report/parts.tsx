import type { ComponentChildren, JSX } from 'preact';
import type { Message } from '../messages/message.js';
import { plain, words } from './say.js';

const MOST_ROWS_IN_FLOW = 60;

/** A part of the result, which the list of contents links to. */
export interface ResultSection {
  id: string;
  title: Message;
  body: ComponentChildren;
}

interface TableProps {
  kind: string;
  label: Message;
  head: ComponentChildren;
  rows: readonly JSX.Element[];
}

/** A long table scrolls in its own frame, so that what follows stays in reach. It prints in full. */
export function Table({ kind, label, head, rows }: TableProps): JSX.Element {
  const table = (
    <table class={kind} aria-label={plain(label)}>
      <thead>
        <tr>{head}</tr>
      </thead>
      <tbody>{rows}</tbody>
    </table>
  );
  if (rows.length <= MOST_ROWS_IN_FLOW) return table;
  return (
    <>
      <div class="frame" role="group" aria-label={plain(label)} tabIndex={0}>
        {table}
      </div>
      <p class="hint on-screen">{words('report-scroll', { rows: rows.length })}</p>
    </>
  );
}

export const dotted = (items: readonly JSX.Element[]): ComponentChildren =>
  items.map((item, i) => [i > 0 && ' · ', item]);
