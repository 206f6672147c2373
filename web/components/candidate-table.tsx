import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { labelOf, STANDINGS, type Row } from '../draft.js';
import { Input, Paged, Select } from './controls.js';
import type { DraftProps } from './rules.js';

const STANDING_OPTIONS = Object.entries(STANDINGS) as [Row['standing'], string][];

export function CandidateTable({ draft: { rows, attributes }, onChange }: DraftProps): JSX.Element {
  const [name, setName] = useState('');
  const edit = (row: Row, change: Partial<Row>): void =>
    onChange({ rows: rows.with(rows.indexOf(row), { ...row, ...change }) });
  const addAttribute = (event: Event): void => {
    event.preventDefault();
    if (name.trim()) onChange({ attributes: [...new Set([...attributes, name.trim()])] });
    setName('');
  };
  return (
    <details>
      <summary>Candidates and their attributes</summary>
      <p class="hint">Their order breaks ties. Put semicolons between several values.</p>
      <div class="row" onKeyDown={(event) => event.key === 'Enter' && addAttribute(event)}>
        <Input label="New attribute" value={name} onChange={setName} />
        <button type="button" onClick={addAttribute}>
          Add the attribute
        </button>
      </div>
      <Paged items={rows} textOf={(row) => `${row.id} ${row.name ?? ''}`} label="Find a candidate">
        {(shown) => (
          <div class="scroll">
            <table class="editor">
              <thead>
                <tr>
                  {['Candidate', 'Standing', ...attributes, 'Score'].map((title) => (
                    <th scope="col">{title}</th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {shown.map((row) => (
                  <tr key={row.id}>
                    <th scope="row">{labelOf(row)}</th>
                    <td>
                      <Select
                        bare
                        label={`Standing of ${labelOf(row)}`}
                        value={row.standing}
                        options={STANDING_OPTIONS}
                        onChange={(standing) => edit(row, { standing })}
                      />
                    </td>
                    {attributes.map((attribute) => (
                      <td>
                        <Input
                          bare
                          label={`${attribute} of ${labelOf(row)}`}
                          value={row.attributes.get(attribute) ?? ''}
                          onChange={(text) => edit(row, { attributes: new Map(row.attributes).set(attribute, text) })}
                        />
                      </td>
                    ))}
                    <td>
                      <Input
                        bare
                        label={`Score of ${labelOf(row)}`}
                        value={row.score}
                        onChange={(score) => edit(row, { score })}
                      />
                    </td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        )}
      </Paged>
    </details>
  );
}
