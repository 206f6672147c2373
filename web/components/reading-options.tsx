import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ReadingOptions as ApiOptions } from '../../src/formats/options.js';
import { ApiError } from '../api.js';
import { Input, Select } from './controls.js';

export type Options = Partial<Record<keyof ApiOptions, string>>;

const MARKS = ['comma', 'semicolon', 'tab', 'bar'];

const FIELDS: Record<keyof ApiOptions, [label: string, choices?: string[]]> = {
  approveTop: ['Ranks that approve: a number, or all'],
  column: ['Question or race to count'],
  sheet: ['Sheet of the workbook'],
  voterColumn: ['Column of voter ids'],
  weightColumn: ['Column of weights'],
  ignoreColumns: ['Columns to ignore'],
  candidateColumns: ['Columns that are candidates'],
  approveMarks: ['Marks that approve'],
  headerLine: ['Line on which the header starts'],
  headerRows: ['Rows in the header'],
  ignoreRows: ['Rows to ignore, by their first cell'],
  repeatedVoters: ['Ballots of a repeated voter', ['first', 'last', 'all']],
  unlisted: ['Unlisted candidates', ['add', 'ignore']],
  decimal: ['Decimal mark', ['point', 'comma']],
  separator: ['Between choices', [...MARKS, 'none']],
  delimiter: ['Between cells', MARKS],
  encoding: ['Text encoding'],
  format: ['Format'],
  agree: ['Polis vote that agrees', ['1', '-1']],
};

/** Shows at once the options that an error names, and the others on request. */
export function ReadingOptions({
  options,
  error,
  onChange,
}: {
  options: Options;
  error?: Error;
  onChange: (options: Options) => void;
}): JSX.Element {
  const [typed, setTyped] = useState(options);
  useEffect(() => setTyped(options), [options]);
  const names = Object.keys(FIELDS) as (keyof ApiOptions)[];
  const named = names.filter((name) => error?.message.includes(`"${name}"`));
  const offered = error instanceof ApiError ? error.choice : undefined;
  const apply = (event: Event): void => {
    event.preventDefault();
    onChange({ ...typed });
  };
  const form = (shown: typeof names): JSX.Element => (
    <form class="row" onSubmit={apply}>
      {shown.map((name) => {
        const [label, fixed] = FIELDS[name];
        const choices = offered?.option === name ? offered.values : fixed;
        const props = {
          label: `${label} (${name})`,
          value: typed[name] ?? '',
          onChange: (value: string) => setTyped({ ...typed, [name]: value }),
        };
        return choices ? (
          <Select {...props} options={[['', 'Not set'], ...choices.map((choice) => [choice, choice] as const)]} />
        ) : (
          <Input {...props} />
        );
      })}
      <button>Read again</button>
    </form>
  );
  return (
    <>
      {named.length > 0 && form(named)}
      <details>
        <summary>Change how the file is read</summary>
        {form(names.filter((name) => !named.includes(name)))}
      </details>
    </>
  );
}
