import type { JSX } from 'preact';
import { say, shortened } from '../../messages/message.js';
import { labelOf, shownAttributes, valuesOf, type Draft, type DraftProps, type Candidacy } from '../draft.js';
import { hasBound } from '../misfits.js';
import type { DraftLimit } from '../settings.js';
import { words } from '../../report/say.js';
import { useText } from '../words.js';
import { Input, Select } from './controls.js';
import { OtherAttributes } from './other-attributes.js';

const LONGEST_NAME = 44;

/** A choice that no candidate fits any more stays on show, since it is still set. */
const optionsOf = (values: readonly string[], chosen?: string): [string, string][] =>
  [...new Set([...values, chosen ?? ''])].filter(Boolean).map((value) => [value, value]);

export function Limits({ draft, onChange }: DraftProps): JSX.Element {
  const t = useText();
  const { limits, balance, rows } = draft;
  const attributes = shownAttributes(draft).filter((attribute) => valuesOf(draft, attribute).length > 0);
  const marked = (candidacy: Candidacy): JSX.Element | false => {
    const names = rows
      .filter(({ standing }) => standing === candidacy)
      .map((row) => shortened(labelOf(row), LONGEST_NAME));
    return (
      names.length > 0 && <p>{words('page-limits-marked', { mark: say('page-candidacy', { candidacy }), names })}</p>
    );
  };
  return (
    <>
      <h3>{t('page-option-constraints')}</h3>
      <p class="hint">{attributes.length > 0 ? t('page-limits-hint') : t('page-limits-need-details')}</p>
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
            {t('page-limit-add')}
          </button>
          {!draft.forBudget && (
            <div class="row">
              <Select
                label={t('page-option-balance')}
                value={balance?.attribute ?? ''}
                options={[['', t('page-balance-none')], ...optionsOf(attributes, balance?.attribute)]}
                onChange={(attribute) => onChange({ balance: attribute ? { attribute } : undefined })}
              />
            </div>
          )}
        </>
      )}
      <OtherAttributes draft={draft} onChange={onChange} />
      {marked('sitting')}
      {marked('include')}
      {marked('exclude')}
    </>
  );
}

interface LimitRowProps {
  draft: Draft;
  attributes: string[];
  limit: DraftLimit;
  number: number;
  onChange: (limit?: DraftLimit) => void;
}

function LimitRow({ draft, attributes, limit, number, onChange }: LimitRowProps): JSX.Element {
  const t = useText();
  const { attribute, value, min, max, minCost = '', maxCost = '' } = limit;
  return (
    <fieldset class="row limit">
      <legend>{t('page-limit', { place: number })}</legend>
      <Select
        label={t('page-limit-attribute')}
        value={attribute}
        options={optionsOf(attributes, attribute)}
        onChange={(attribute) => onChange({ ...limit, attribute, value: undefined })}
      />
      <Select
        label={t('page-limit-value')}
        value={value ?? ''}
        options={[['', t('page-limit-each', { attribute })], ...optionsOf(valuesOf(draft, attribute), value)]}
        onChange={(value) => onChange({ ...limit, value: value || undefined })}
      />
      {draft.forBudget && (
        <>
          <Input
            inputMode="decimal"
            label={t('page-limit-min-cost')}
            value={minCost}
            onChange={(minCost) => onChange({ ...limit, minCost })}
          />
          <Input
            inputMode="decimal"
            label={t('page-limit-max-cost')}
            value={maxCost}
            onChange={(maxCost) => onChange({ ...limit, maxCost })}
          />
        </>
      )}
      <Input
        type="number"
        label={t('page-limit-min')}
        min={0}
        required={!hasBound(limit, draft.forBudget)}
        value={min}
        onChange={(min) => onChange({ ...limit, min })}
      />
      <Input
        type="number"
        label={t('page-limit-max')}
        min={0}
        value={max}
        onChange={(max) => onChange({ ...limit, max })}
      />
      <button type="button" class="quiet" onClick={() => onChange()}>
        {t('page-limit-remove')}
      </button>
    </fieldset>
  );
}
