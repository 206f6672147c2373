import type { JSX } from 'preact';
import { labelOf, valuesOf, type Draft, type DraftProps, type Limit, type Standing } from '../draft.js';
import { listed, shortened } from '../report/words.js';
import { Input, Select } from './controls.js';

/** A choice that no candidate fits any more stays on show, since it is still set. */
const optionsOf = (values: readonly string[], chosen?: string): [string, string][] =>
  [...new Set([...values, chosen ?? ''])].filter(Boolean).map((value) => [value, value]);

export function Limits({ draft, onChange }: DraftProps): JSX.Element {
  const { limits, balance, rows } = draft;
  const attributes = draft.attributes.filter((attribute) => valuesOf(draft, attribute).length > 0);
  const named = (wanted: Standing, lead: string): JSX.Element | false => {
    const names = rows.filter(({ standing }) => standing === wanted).map((row) => shortened(labelOf(row)));
    return names.length > 0 && <p>{`${lead}: ${listed(names, names.length, 12)}.`}</p>;
  };
  return (
    <>
      <h3>Limits on seats</h3>
      <p class="hint">
        {attributes.length > 0
          ? 'For bylaws such as “at least 3 women” or “at most 2 from each region”.'
          : 'For bylaws such as “at least 3 women”, first give the candidates those details in the step “Candidates”.'}
      </p>
      {limits.map((limit, i) => (
        <LimitRow
          draft={draft}
          attributes={attributes}
          limit={limit}
          number={i + 1}
          onChange={(changed) => onChange({ limits: changed ? limits.with(i, changed) : limits.toSpliced(i, 1) })}
        />
      ))}
      {attributes.length > 0 && (
        <>
          <button
            type="button"
            onClick={() => onChange({ limits: [...limits, { attribute: attributes[0], min: '', max: '' }] })}
          >
            Add a limit
          </button>
          <div class="row">
            <Select
              label="Spread the seats as evenly as possible by"
              value={balance?.attribute ?? ''}
              options={[['', 'Nothing'], ...optionsOf(attributes, balance?.attribute)]}
              onChange={(attribute) => onChange({ balance: attribute ? { attribute } : undefined })}
            />
          </div>
        </>
      )}
      {named('include', 'Must sit')}
      {named('exclude', 'Must not sit')}
    </>
  );
}

interface RowProps {
  draft: Draft;
  attributes: string[];
  limit: Limit;
  number: number;
  onChange: (limit?: Limit) => void;
}

function LimitRow({ draft, attributes, limit, number, onChange }: RowProps): JSX.Element {
  const { attribute, value, min, max } = limit;
  return (
    <fieldset class="row limit">
      <legend>Limit {number}</legend>
      <Select
        label="By"
        value={attribute}
        options={optionsOf(attributes, attribute)}
        onChange={(attribute) => onChange({ ...limit, attribute, value: undefined })}
      />
      <Select
        label="Seats for"
        value={value ?? ''}
        options={[['', `each ${attribute}`], ...optionsOf(valuesOf(draft, attribute), value)]}
        onChange={(value) => onChange({ ...limit, value: value || undefined })}
      />
      <Input
        type="number"
        label="At least"
        min={0}
        required={max === ''}
        value={min}
        onChange={(min) => onChange({ ...limit, min })}
      />
      <Input type="number" label="At most" min={0} value={max} onChange={(max) => onChange({ ...limit, max })} />
      <button type="button" class="quiet" onClick={() => onChange()}>
        Remove
      </button>
    </fieldset>
  );
}
