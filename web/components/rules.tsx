import type { JSX } from 'preact';
import { valuesOf, type Draft, type QuotaRule } from '../draft.js';
import { Input, Select } from './controls.js';

export interface DraftProps {
  draft: Draft;
  onChange: (change: Partial<Draft>) => void;
}

const asOptions = (values: readonly string[]): [string, string][] => values.map((value) => [value, value]);

export function Rules({ draft, onChange }: DraftProps): JSX.Element {
  const { attributes, quotas, rows } = draft;
  const bind = <Name extends keyof Draft>(
    name: Name,
  ): { value: Draft[Name]; onChange: (value: Draft[Name]) => void } => {
    return { value: draft[name], onChange: (value) => onChange({ [name]: value }) };
  };
  const standing = rows.filter((row) => row.standing !== 'withdrawn').length;
  return (
    <>
      <div class="row">
        <Input type="number" label="Seats" min={1} max={standing} required {...bind('k')} />
        <Select
          label="Guarantee"
          {...bind('axiom')}
          options={[
            ...(draft.rule ? [['none', 'Only what the rule gives'] as const] : []),
            ['jr', 'A voice for every large group (JR)'],
            ['ejr+', 'Seats in proportion (EJR+)'],
          ]}
        />
        {!draft.rule && (
          <Select
            label="Fill the free seats"
            {...bind('maximize')}
            options={[
              ['', 'In proportion to support'],
              ['approvals', 'With the most approvals'],
              ['coverage', 'To reach the most voters'],
              ['score', 'With the highest scores'],
            ]}
          />
        )}
        <Select label="Balance by" {...bind('balance')} options={[['', 'Nothing'], ...asOptions(attributes)]} />
      </div>
      {quotas.map((rule, i) => (
        <QuotaRow
          draft={draft}
          rule={rule}
          number={i + 1}
          onChange={(changed) => onChange({ quotas: changed ? quotas.with(i, changed) : quotas.toSpliced(i, 1) })}
        />
      ))}
      {attributes.length > 0 ? (
        <button
          type="button"
          onClick={() => onChange({ quotas: [...quotas, { attribute: attributes[0], value: '', min: '', max: '' }] })}
        >
          Add a quota
        </button>
      ) : (
        <p class="hint">
          For a balance or a quota, first give the candidates an attribute, such as gender or region, below.
        </p>
      )}
      <details>
        <summary>More settings</summary>
        <div class="row">
          <Select
            label="A group deserves a seat at"
            {...bind('quota')}
            options={[
              ['hare', 'Votes ÷ seats (Hare)'],
              ['droop', 'Over votes ÷ (seats + 1) (Droop)'],
            ]}
          />
          <Select
            label="Empty ballots"
            {...bind('emptyBallots')}
            options={[
              ['count', 'Count in the total'],
              ['ignore', 'Are left out'],
            ]}
          />
          <Input label="Break ties by lots: a published number" {...bind('lots')} />
          <Input type="number" label="Time limit in seconds" min={1} required {...bind('seconds')} />
        </div>
      </details>
    </>
  );
}

function QuotaRow({
  draft,
  rule,
  number,
  onChange,
}: {
  draft: Draft;
  rule: QuotaRule;
  number: number;
  onChange: (rule?: QuotaRule) => void;
}): JSX.Element {
  // A value that no candidate holds any more stays on show, since it is still what would be sent.
  const values = [...new Set([...valuesOf(draft, rule.attribute), rule.value])].filter(Boolean);
  return (
    <fieldset class="row">
      <legend>Quota {number}</legend>
      <Select
        label="Attribute"
        value={rule.attribute}
        options={asOptions(draft.attributes)}
        onChange={(attribute) => onChange({ ...rule, attribute, value: '' })}
      />
      <Select
        label="Value"
        value={rule.value}
        options={[['', 'Each value'], ...asOptions(values)]}
        onChange={(value) => onChange({ ...rule, value })}
      />
      <Input
        type="number"
        label="At least"
        min={0}
        required={rule.max === ''}
        value={rule.min}
        onChange={(min) => onChange({ ...rule, min })}
      />
      <Input type="number" label="At most" min={0} value={rule.max} onChange={(max) => onChange({ ...rule, max })} />
      <button type="button" onClick={() => onChange()}>
        Remove
      </button>
    </fieldset>
  );
}
