import { createContext, type ComponentChildren, type ComponentType, type JSX } from 'preact';
import type { Message } from '../messages/message.js';
import { shown, words } from './say.js';

const MOST_ROWS_IN_FLOW = 24;

/** A part of the result, which the list of contents links to. */
export interface ResultSection {
  id: string;
  title: Message;
  body: ComponentChildren;
}

/** With what the page needs to find and sort it. */
export interface TableRow {
  element: JSX.Element;
  name?: string;
  cost?: string;
  isWinner?: boolean;
}

export interface TableProps {
  kind: string;
  label: Message;
  head: ComponentChildren;
  rows: readonly TableRow[];
}

export function WholeTable({ kind, label, head, rows }: TableProps): JSX.Element {
  return (
    <table class={kind}>
      <caption class="hidden">{shown(label)}</caption>
      <thead>
        <tr>{head}</tr>
      </thead>
      <tbody>{rows.map(({ element }) => element)}</tbody>
    </table>
  );
}

/** What shows a long table. A report has no script, so only the page puts one here that sorts and searches. */
export const LongTable = createContext<ComponentType<TableProps>>(WholeTable);

/** A long table folds away, so that what follows stays in reach. It prints in full. */
export function Table(props: TableProps): JSX.Element {
  if (props.rows.length <= MOST_ROWS_IN_FLOW) return <WholeTable {...props} />;
  return (
    <details class="fold">
      <summary>{words('report-show-rows', { count: props.rows.length })}</summary>
      <LongTable.Consumer>{(View) => <View {...props} />}</LongTable.Consumer>
    </details>
  );
}

export const dotted = (items: readonly JSX.Element[]): ComponentChildren =>
  items.map((item, i) => [i > 0 && ' · ', item]);
