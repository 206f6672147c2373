import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { cellOf, edited, labelOf, STANDINGS, type DraftProps, type Field, type Row } from '../draft.js';
import { Input, Paged, Select, type FieldProps } from './controls.js';

const STANDING_OPTIONS = Object.entries(STANDINGS);

export function CandidateTable({ draft, onChange }: DraftProps): JSX.Element {
  const { rows, attributes, addedAttributes, edits, maximize } = draft;
  const [name, setName] = useState('');
  const cell = (row: Row, field: Field, title: string): FieldProps<string> => ({
    bare: true,
    label: `${title} of ${labelOf(row)}`,
    value: cellOf(row, field),
    onChange: (text) => onChange({ edits: edited(edits, row.read, field, text) }),
  });
  const columns = attributes.map((title): [Field, string] => [`attribute:${title}`, title]);
  if (maximize === 'score' || rows.some((row) => cellOf(row, 'score'))) columns.push(['score', 'Score']);
  const addAttribute = (event: Event): void => {
    event.preventDefault();
    if (name.trim()) onChange({ addedAttributes: [...addedAttributes, name.trim()] });
    setName('');
  };
  return (
    <>
      <Paged items={rows} textOf={(row) => `${row.id} ${row.name ?? ''}`} noun="candidate">
        {(shown) => (
          <div class="scroll">
            <table class="editor">
              <thead>
                <tr>
                  {['Candidate', 'Standing', ...columns.map(([, title]) => title)].map((title) => (
                    <th scope="col">{title}</th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {shown.map((row) => (
                  <tr key={row.id}>
                    <th scope="row">
                      <bdi>{labelOf(row)}</bdi>
                    </th>
                    <td data-label="Standing">
                      <Select {...cell(row, 'standing', 'Standing')} options={STANDING_OPTIONS} />
                    </td>
                    {columns.map(([field, title]) => (
                      <td data-label={title}>
                        <Input {...cell(row, field, title)} />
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
        Unless you draw lots, a tie goes to whoever comes first in this list.
        {attributes.length > 0 && ' Put semicolons between several values in one cell.'}
      </p>
      <form class="row" onSubmit={addAttribute}>
        <Input label="Name of a new column" placeholder="Region" value={name} onChange={setName} />
        <button>Add the column</button>
      </form>
    </>
  );
}
