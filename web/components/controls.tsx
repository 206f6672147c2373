import type { ComponentChildren, JSX } from 'preact';
import { useId, useState } from 'preact/hooks';
import type { JobView } from '../../openapi/jobs.js';
import type { Warning } from '../../src/wording.js';
import { ApiError } from '../api.js';
import { counted, forPeople } from '../words.js';

const PAGE_SIZE = 20;

export interface FieldProps<Value> {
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
  placeholder?: string;
  maxLength?: number;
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
  hint,
  onFile,
  small,
}: {
  label: string;
  hint?: string;
  onFile: (file: File) => void;
  small?: boolean;
}): JSX.Element {
  const hintId = useId();
  // A copy can still be sent after the file was corrected on disk.
  const take = (file?: File): void =>
    void file?.arrayBuffer().then(
      (bytes) => onFile(new File([bytes], file.name)),
      () => alert(`“${file.name}” could not be opened. Choose a file, and not a folder.`),
    );
  const onDrop = (event: DragEvent): void => {
    event.preventDefault();
    take(event.dataTransfer?.files[0]);
  };
  const onChange = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    take(currentTarget.files?.[0]);
    currentTarget.value = '';
  };
  return (
    <label class={small ? 'drop small' : 'drop'} onDragOver={(event) => event.preventDefault()} onDrop={onDrop}>
      <input type="file" class="hidden" aria-label={label} aria-describedby={hintId} onChange={onChange} />
      <strong>{label}</strong>
      <span class="hint" id={hintId}>
        {hint ?? 'Or drop it here.'}
      </span>
    </label>
  );
}

export function Alert({ error }: { error?: Error }): JSX.Element {
  const line = error instanceof ApiError ? error.fault.line : undefined;
  return (
    <div role="alert">
      {error && (
        <p class="note error">
          {line !== undefined && `Line ${line}: `}
          {forPeople(error.message)}
        </p>
      )}
    </div>
  );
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

export function Working({ doing, job, onStop }: { doing: string; job?: JobView; onStop: () => void }): JSX.Element {
  return (
    <div class="working">
      <progress aria-label={doing} />
      <p role="status">{job?.state === 'queued' ? 'Waiting for the service to be free…' : `${doing}…`}</p>
      <button type="button" class="quiet" onClick={onStop}>
        Stop
      </button>
    </div>
  );
}

/** A long list, a page at a time, with a search box. */
export function Paged<Item>({
  items,
  textOf,
  noun,
  children,
}: {
  items: readonly Item[];
  textOf: (item: Item) => string;
  noun: string;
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
          <Input type="search" label={`Find a ${noun}`} value={search} onChange={setSearch} />
          <button type="button" onClick={() => setPage(Math.max(0, page - 1))}>
            Previous
          </button>
          <button type="button" onClick={() => setPage(Math.min(pages - 1, page + 1))}>
            Next
          </button>
          <span role="status">
            Page {page + 1} of {pages}, {counted(found.length, noun)}
          </span>
        </div>
      )}
      {children(found.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE))}
    </>
  );
}
