import type { JSX, RenderableProps } from 'preact';
import { useId, useState } from 'preact/hooks';
import { messageOf, type Warning } from '../../messages/worded.js';
import type { JobView } from '../../openapi/jobs.js';
import { placedMessage } from '../api.js';
import { shown } from '../../report/say.js';
import { t, useText } from '../words.js';

const PAGE_SIZE = 20;

export interface ControlProps<Value> {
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
}: RenderableProps<Pick<ControlProps<string>, 'label' | 'bare'>>): JSX.Element {
  return (
    <label class="field">
      <span class={bare ? 'hidden' : ''}>{label}</span>
      {children}
    </label>
  );
}

interface InputProps extends ControlProps<string> {
  type?: 'number' | 'password' | 'search';
  inputMode?: 'decimal';
  placeholder?: string;
  size?: number;
  maxLength?: number;
  min?: number;
  max?: number;
  required?: boolean;
}

export function Input({ label, bare, value, onChange, ...rest }: InputProps): JSX.Element {
  return (
    <Labelled label={label} bare={bare}>
      <input {...rest} value={value} onInput={({ currentTarget }) => onChange(currentTarget.value)} />
    </Labelled>
  );
}

type SelectProps<Value> = ControlProps<Value> & { options: readonly (readonly [Value, string])[] };

export function Select<Value extends string>({
  label,
  bare,
  value,
  onChange,
  options,
}: SelectProps<Value>): JSX.Element {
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

interface FileDropProps {
  label: string;
  hint?: string;
  onFile: (file: File) => void;
  small?: boolean;
}

/** A file can be dropped on it, or chosen by keyboard. */
export function FileDrop({ label, hint, onFile, small }: FileDropProps): JSX.Element {
  const hintId = useId();
  // A copy can still be sent after the file was corrected on disk.
  const take = (file?: File): void =>
    void file?.arrayBuffer().then(
      (bytes) => onFile(new File([bytes], file.name)),
      () => alert(t('page-file-unopened', { name: file.name })),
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
        {hint ?? t('page-file-drop')}
      </span>
    </label>
  );
}

export function Alert({ error }: { error?: Error }): JSX.Element {
  return <div role="alert">{error && <p class="note error">{shown(placedMessage(error))}</p>}</div>;
}

export function Warnings({ warnings = [] }: { warnings?: Warning[] }): JSX.Element {
  return (
    <>
      {warnings.map((warning) => (
        <p class="note warning">{shown(messageOf(warning))}</p>
      ))}
    </>
  );
}

export function Working({ doing, job, onStop }: { doing: string; job?: JobView; onStop: () => void }): JSX.Element {
  return (
    <div class="working">
      <progress aria-label={doing} />
      <p role="status">{job?.state === 'queued' ? t('page-queued') : t('page-working', { doing })}</p>
      <button type="button" class="quiet" onClick={onStop}>
        {t('page-stop')}
      </button>
    </div>
  );
}

interface PagedProps<Item> {
  items: readonly Item[];
  textOf: (item: Item) => string;
  noun: 'candidate' | 'column' | 'member';
  children: (shown: Item[]) => JSX.Element;
}

/** A long list, a page at a time, with a search box. */
export function Paged<Item>({ items, textOf, noun, children }: PagedProps<Item>): JSX.Element {
  const t = useText();
  const [search, setSearch] = useState('');
  const [wanted, setPage] = useState(0);
  const found = items.filter((item) => textOf(item).toLowerCase().includes(search.toLowerCase()));
  const pages = Math.max(1, Math.ceil(found.length / PAGE_SIZE));
  const page = Math.min(wanted, pages - 1);
  return (
    <>
      {items.length > PAGE_SIZE && (
        <div class="row pager">
          <Input type="search" label={t('page-pager-find', { noun })} value={search} onChange={setSearch} />
          <button type="button" onClick={() => setPage(Math.max(0, page - 1))}>
            {t('page-pager-previous')}
          </button>
          <button type="button" onClick={() => setPage(Math.min(pages - 1, page + 1))}>
            {t('page-pager-next')}
          </button>
          <span role="status">{t('page-pager-place', { page: page + 1, pages, noun, count: found.length })}</span>
        </div>
      )}
      {children(found.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE))}
    </>
  );
}
