import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import {
  cellOf,
  edited,
  labelOf,
  CANDIDACIES,
  type DraftProps,
  type CandidateField,
  type CandidateRow,
} from '../draft.js';
import { t } from '../words.js';
import { Input, Paged, Select, type ControlProps } from './controls.js';

export function CandidateTable({ draft, onChange }: DraftProps): JSX.Element {
  const { rows, attributes, addedAttributes, edits, maximize } = draft;
  const [name, setName] = useState('');
  const cell = (row: CandidateRow, field: CandidateField, title: string): ControlProps<string> => ({
    bare: true,
    label: t('page-cell-label', { title, name: labelOf(row) }),
    value: cellOf(row, field),
    onChange: (text) => onChange({ edits: edited(edits, row.read, field, text) }),
  });
  const candidacies = CANDIDACIES.map((candidacy) => [candidacy, t('page-candidacy', { candidacy })] as const);
  const columns = attributes.map((title): [CandidateField, string] => [`attribute:${title}`, title]);
  if (maximize === 'score' || rows.some((row) => cellOf(row, 'score'))) columns.push(['score', t('page-column-score')]);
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
                  {[t('page-column-candidate'), t('page-column-standing'), ...columns.map(([, title]) => title)].map(
                    (title) => (
                      <th scope="col">{title}</th>
                    ),
                  )}
                </tr>
              </thead>
              <tbody>
                {shown.map((row) => (
                  <tr key={row.id}>
                    <th scope="row">
                      <bdi>{labelOf(row)}</bdi>
                    </th>
                    <td data-label={t('page-column-standing')}>
                      <Select {...cell(row, 'standing', t('page-column-standing'))} options={candidacies} />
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
      <p class="hint">{t('page-candidates-hint', { attributes: attributes.length })}</p>
      <form class="row" onSubmit={addAttribute}>
        <Input label={t('page-column-new')} placeholder={t('page-column-sample')} value={name} onChange={setName} />
        <button>{t('page-column-add')}</button>
      </form>
    </>
  );
}
