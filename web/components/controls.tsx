import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { JobView } from '../../openapi/jobs.js';
import type { Warning } from '../../src/wording.js';
import { counted, forPeople } from '../words.js';

const PAGE_SIZE = 20;

interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
  /** For a control in a table, whose row and column already say what it is. */
  bare?: boolean;
}

function Labelled({
  label,
  bare,
  children,
}: {
  label: string;
  bare?: boolean;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <label class="field">
      <span class={bare ? 'hidden' : ''}>{label}</span>
      {children}
    </label>
  );
}

export function Input({
  label,
  bare,
  value,
  onChange,
  ...rest
}: FieldProps<string> & {
  type?: 'number' | 'password' | 'search';
  min?: number;
  max?: number;
  required?: boolean;
}): JSX.Element {
  return (
    <Labelled label={label} bare={bare}>
      <input {...rest} value={value} onInput={({ currentTarget }) => onChange(currentTarget.value)} />
    </Labelled>
  );
}

export function Select<Value extends string>({
  label,
  bare,
  value,
  onChange,
  options,
}: FieldProps<Value> & { options: readonly (readonly [Value, string])[] }): JSX.Element {
  return (
    <Labelled label={label} bare={bare}>
      <select value={value} onChange={({ currentTarget }) => onChange(currentTarget.value as Value)}>
        {options.map(([option, text]) => (
          <option value={option}>{text}</option>
        ))}
      </select>
    </Labelled>
  );
}

/** A file can be dropped on it, or chosen by keyboard. */
export function FileDrop({
  label,
  onFile,
  small,
}: {
  label: string;
  onFile: (file: File) => void;
  small?: boolean;
}): JSX.Element {
  const take = (files: FileList | null | undefined): unknown => files?.[0] && onFile(files[0]);
  const onDrop = (event: DragEvent): void => {
    event.preventDefault();
    take(event.dataTransfer?.files);
  };
  return (
    <label class={small ? 'drop small' : 'drop'} onDragOver={(event) => event.preventDefault()} onDrop={onDrop}>
      <span>{label}</span>
      <input
        type="file"
        onClick={({ currentTarget }) => (currentTarget.value = '')}
        onChange={({ currentTarget }) => take(currentTarget.files)}
      />
    </label>
  );
}

export function Alert({ message }: { message?: string }): JSX.Element {
  return <div role="alert">{message && <p class="note error">{forPeople(message)}</p>}</div>;
}

export function Warnings({ warnings }: { warnings: readonly Warning[] }): JSX.Element {
  return (
    <>
      {warnings.map(({ message }) => (
        <p class="note warning">{forPeople(message)}</p>
      ))}
    </>
  );
}

export function Working({ job, onStop }: { job?: JobView; onStop: () => void }): JSX.Element {
  const group = job?.best?.group;
  const { elapsedMs = 0, timeLimitMs = 1 } = job?.progress ?? {};
  const found = group ? ` So far, the smallest group has ${group.lowerBound} to ${group.size} members.` : '';
  return (
    <div class="working">
      <progress aria-label="Share of the time limit used" value={elapsedMs} max={timeLimitMs} />
      <p role="status">{job?.state === 'queued' ? 'Waiting for a free worker…' : `Working…${found}`}</p>
      <button type="button" onClick={onStop}>
        Cancel
      </button>
    </div>
  );
}

/** A long list, a page at a time, with a search box. */
export function Paged<Item>({
  items,
  textOf,
  label,
  children,
}: {
  items: readonly Item[];
  textOf: (item: Item) => string;
  label: string;
  children: (shown: Item[]) => JSX.Element;
}): JSX.Element {
  const [search, setSearch] = useState('');
  const [wanted, setPage] = useState(0);
  const found = items.filter((item) => textOf(item).toLowerCase().includes(search.toLowerCase()));
  const pages = Math.max(1, Math.ceil(found.length / PAGE_SIZE));
  const page = Math.min(wanted, pages - 1);
  return (
    <>
      {items.length > PAGE_SIZE && (
        <div class="row pager">
          <Input type="search" label={label} value={search} onChange={setSearch} />
          <button type="button" onClick={() => setPage(Math.max(0, page - 1))}>
            Previous
          </button>
          <button type="button" onClick={() => setPage(Math.min(pages - 1, page + 1))}>
            Next
          </button>
          <span role="status">
            Page {page + 1} of {pages}, {counted(found.length, 'candidate')}
          </span>
        </div>
      )}
      {children(found.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE))}
    </>
  );
}
