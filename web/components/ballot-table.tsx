import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ReadingOptions } from '../../src/formats/options.js';
import type { Role, Table } from '../../src/formats/table.js';
import { ROLE_WORDS, withRole, type Column } from '../column-roles.js';
import { questionOf } from '../reading-words.js';
import { isPolis, type Reading } from '../use-reading.js';
import { counted } from '../words.js';
import { Paged, Select } from './controls.js';

/** The first rows of a spreadsheet, under the role of each column. */
export function BallotTable({ table, reading }: { table: Table; reading: Reading }): JSX.Element {
  const { columns, rows, rowCount, questions, marks } = table;
  const { source, error } = reading;
  const set = (some: ReadingOptions): void => reading.change({ options: { ...source.options, ...some } });
  const titleOf = ({ title, number }: Column): string => title || `Column ${number}`;
  const rolesFor = ({ role }: Column): [Role, string][] =>
    (Object.entries(ROLE_WORDS) as [Role, string][]).filter(
      ([one]) => one === role || !['mark', 'undecided'].includes(one),
    );
  const isFixed = isPolis(reading);
  const chosen = questions.find(({ counted }) => counted);
  const isAsked = error && questionOf(error, source.options)?.option === 'approveMarks';
  return (
    <>
      {chosen && questions.length > 1 && (
        <div class="row">
          <Select
            label="The question that holds the votes"
            value={chosen.title}
            options={questions.map(({ title }) => [title, title])}
            onChange={(column) => set({ column, candidateColumns: undefined })}
          />
        </div>
      )}
      <Paged items={columns} textOf={titleOf} noun="column">
        {(shown) => (
          <div class="scroll sheet" role="group" aria-label="The table as it was read" tabIndex={0}>
            <table>
              <thead>
                <tr>
                  {shown.map((column) => (
                    <th scope="col" class={column.role}>
                      <bdi>{titleOf(column)}</bdi>
                    </th>
                  ))}
                </tr>
                <tr>
                  {shown.map((column) => (
                    <td class={column.role} key={column.number}>
                      {isFixed ? (
                        <strong>{ROLE_WORDS[column.role]}</strong>
                      ) : (
                        <Select
                          bare
                          label={`Role of ${titleOf(column)}`}
                          value={column.role}
                          options={rolesFor(column)}
                          onChange={(role) => set(withRole(table, source.options, column, role))}
                        />
                      )}
                      <span class="hint">{column.why.startsWith('Set by') ? 'You chose this.' : column.why}</span>
                    </td>
                  ))}
                </tr>
              </thead>
              <tbody>
                {rows.map((row) => (
                  <tr>
                    {shown.map((column) => (
                      <td class={column.role}>
                        <bdi>{row[columns.indexOf(column)]}</bdi>
                      </td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        )}
      </Paged>
      <p class="hint">
        {rowCount > rows.length ? `The first ${rows.length} of ${counted(rowCount, 'row')}. ` : ''}
        {isFixed ? 'The layout of a Polis file is fixed.' : 'Change a column’s role if it is wrong.'}
      </p>
      {!isAsked && !isFixed && marks.some(({ mark }) => mark) && <Marks marks={marks} onChange={set} />}
    </>
  );
}

export function Marks({
  marks,
  onChange,
}: {
  marks: Table['marks'];
  onChange: (some: ReadingOptions) => void;
}): JSX.Element {
  const asRead = marks.filter(({ approves }) => approves).map(({ mark }) => mark);
  const [ticked, setTicked] = useState<string[]>();
  useEffect(() => setTicked(undefined), [marks]);
  const approving = ticked ?? asRead;
  const toggle = (mark: string): void =>
    setTicked(approving.includes(mark) ? approving.filter((other) => other !== mark) : [...approving, mark]);
  return (
    <fieldset class="row marks">
      <legend>Marks that approve</legend>
      {marks
        .filter(({ mark }) => mark)
        .map(({ mark, count }) => (
          <label>
            <input type="checkbox" checked={approving.includes(mark)} onChange={() => toggle(mark)} />{' '}
            <strong>{mark}</strong> <span class="hint">in {counted(count, 'cell')}</span>
          </label>
        ))}
      {(ticked ?? marks.some(({ approves }) => approves === null)) && (
        <button
          type="button"
          disabled={approving.length === 0}
          onClick={() => onChange({ approveMarks: approving, approveTop: undefined })}
        >
          Count these marks
        </button>
      )}
    </fieldset>
  );
}
