import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import {
  cellOf,
  edited,
  labelOf,
  shownAttributes,
  CANDIDACIES,
  type DraftProps,
  type CandidateField,
  type CandidateRow,
} from '../draft.js';
import { needsCosts } from '../misfits.js';
import { useText } from '../words.js';
import { Input, Paged, Select, type ControlProps } from './controls.js';
import { OtherAttributes } from './other-attributes.js';

export function CandidateTable({ draft, onChange }: DraftProps): JSX.Element {
  const t = useText();
  const { rows, addedAttributes, edits, maximize, forBudget, currency } = draft;
  const attributes = shownAttributes(draft);
  const [name, setName] = useState('');
  const cell = (row: CandidateRow, field: CandidateField, title: string): ControlProps<string> => ({
    bare: true,
    label: t('page-cell-label', { title, name: labelOf(row) }),
    value: cellOf(row, field),
    onChange: (text) => onChange({ edits: edited(edits, row.read, field, text) }),
  });
  const candidaciesOf = ({ standing }: CandidateRow): [string, string][] =>
    CANDIDACIES.filter((one) => !forBudget || one !== 'sitting' || one === standing).map((candidacy) => [
      candidacy,
      t('page-candidacy', { candidacy }),
    ]);
  const columns = attributes.map((title): [CandidateField, string] => [`attribute:${title}`, title]);
  if (needsCosts(draft)) columns.unshift(['cost', t('page-column-cost', { currency, hasCurrency: currency !== '' })]);
  if (maximize === 'score' || (!forBudget && rows.some((row) => cellOf(row, 'score'))))
    columns.push(['score', t('page-column-score')]);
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
                      <Select {...cell(row, 'standing', t('page-column-standing'))} options={candidaciesOf(row)} />
                    </td>
                    {columns.map(([field, title]) => (
                      <td data-label={title}>
                        <Input {...cell(row, field, title)} inputMode={field === 'cost' ? 'decimal' : undefined} />
                      </td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        )}
      </Paged>
      <OtherAttributes draft={draft} onChange={onChange} />
      <p class="hint">{t('page-candidates-hint', { attributes: attributes.length })}</p>
      <form class="row" onSubmit={addAttribute}>
        <Input label={t('page-column-new')} placeholder={t('page-column-sample')} value={name} onChange={setName} />
        <button>{t('page-column-add')}</button>
      </form>
    </>
  );
}
