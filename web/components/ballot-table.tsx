import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ReadingOptions } from '../../src/formats/options.js';
import { ROLES, type Role, type Table } from '../../src/formats/table.js';
import { withRole, type TableColumn } from '../column-roles.js';
import { questionOf } from '../reading-words.js';
import { shown } from '../../report/say.js';
import { isPolis, type BallotReading } from '../use-reading.js';
import { sentencesOr, t, useText } from '../words.js';
import { Paged, Select } from './controls.js';

/** The first rows of a spreadsheet, under the role of each column. */
export function BallotTable({ table, reading }: { table: Table; reading: BallotReading }): JSX.Element {
  const t = useText();
  const { columns, rows, rowCount, questions, marks } = table;
  const { source, error } = reading;
  const set = (some: ReadingOptions): void => reading.change({ options: { ...source.options, ...some } });
  const titleOf = ({ title, number }: TableColumn): string => title || t('page-column-number', { place: number });
  const roleText = (role: Role): string => t('page-role', { role });
  const rolesFor = ({ role }: TableColumn): [Role, string][] =>
    ROLES.filter((one) => one === role || !['mark', 'undecided'].includes(one)).map((one) => [one, roleText(one)]);
  const isFixed = isPolis(reading);
  const chosen = questions.find(({ counted }) => counted);
  const isAsked = error && questionOf(error, source.options)?.option === 'approveMarks';
  return (
    <>
      {chosen && questions.length > 1 && (
        <div class="row">
          <Select
            label={t('page-table-question')}
            value={chosen.title}
            options={questions.map(({ title }) => [title, title])}
            onChange={(column) => set({ column, candidateColumns: undefined, choiceColumns: undefined })}
          />
        </div>
      )}
      <Paged items={columns} textOf={titleOf} noun="column">
        {(visible) => (
          <div class="scroll sheet" role="group" aria-label={t('page-table')} tabIndex={0}>
            <table>
              <thead>
                <tr>
                  {visible.map((column) => (
                    <th scope="col" class={column.role}>
                      <bdi>{titleOf(column)}</bdi>
                    </th>
                  ))}
                </tr>
                <tr>
                  {visible.map((column) => (
                    <td class={column.role} key={column.number}>
                      {isFixed ? (
                        <strong>{roleText(column.role)}</strong>
                      ) : (
                        <Select
                          bare
                          label={t('page-role-of', { title: titleOf(column) })}
                          value={column.role}
                          options={rolesFor(column)}
                          onChange={(role) => set(withRole(table, source.options, column, role))}
                        />
                      )}
                      <span class="hint">{shown(sentencesOr(column.sentences, column.why))}</span>
                    </td>
                  ))}
                </tr>
              </thead>
              <tbody>
                {rows.map((row) => (
                  <tr>
                    {visible.map((column) => (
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
        {rowCount > rows.length && t('page-table-first-rows', { shown: rows.length, rowCount })}{' '}
        {isFixed ? t('page-table-fixed') : t('page-table-hint')}
      </p>
      {!isAsked && !isFixed && marks.some(({ mark }) => mark) && <Marks marks={marks} onChange={set} />}
    </>
  );
}

interface MarksProps {
  marks: Table['marks'];
  onChange: (some: ReadingOptions) => void;
}

export function Marks({ marks, onChange }: MarksProps): JSX.Element {
  const asRead = marks.filter(({ approves }) => approves).map(({ mark }) => mark);
  const [ticked, setTicked] = useState<string[]>();
  useEffect(() => setTicked(undefined), [marks]);
  const approving = ticked ?? asRead;
  const toggle = (mark: string): void =>
    setTicked(approving.includes(mark) ? approving.filter((other) => other !== mark) : [...approving, mark]);
  return (
    <fieldset class="row marks">
      <legend>{t('page-option-approve-marks')}</legend>
      {marks
        .filter(({ mark }) => mark)
        .map(({ mark, count }) => (
          <label>
            <input type="checkbox" checked={approving.includes(mark)} onChange={() => toggle(mark)} />{' '}
            <strong>{mark}</strong> <span class="hint">{t('page-marks-cells', { count })}</span>
          </label>
        ))}
      {(ticked ?? marks.some(({ approves }) => approves === null)) && (
        <button
          type="button"
          disabled={approving.length === 0}
          onClick={() => onChange({ approveMarks: approving, approveTop: undefined })}
        >
          {t('page-marks-count')}
        </button>
      )}
    </fieldset>
  );
}
