import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { KnownRule } from '../../openapi/rules.js';
import { DEFAULT_RULE, factsOf, RULE_NAMES } from '../../src/rules/index.js';
import type { DraftProps } from '../draft.js';
import { ruleTitle } from '../report/method.js';
import { Select } from './controls.js';

const FEW: [rule: KnownRule, title: string, gist: string][] = [
  [
    'pav',
    'Proportional (PAV)',
    'Recommended. Elects the committee that serves the voters best as a whole, so that groups win seats in line with their size.',
  ],
  [
    'equal-shares',
    'Equal Shares',
    'Also proportional, and easy to follow seat by seat. Each voter has an equal share to spend on those they approve.',
  ],
  [
    'av',
    'Most votes',
    'The most approved candidates win. It is the simplest rule, but a majority can take every seat.',
  ],
];

const OTHERS = [...RULE_NAMES, DEFAULT_RULE as KnownRule].filter((rule) => FEW.every(([one]) => one !== rule));

export function RuleChoice({ draft, onChange }: DraftProps): JSX.Element {
  const [startsOpen] = useState(OTHERS.includes(draft.rule));
  const card = (rule: KnownRule, title: string, gist: string): JSX.Element => (
    <label class="rule">
      <input type="radio" name="rule" checked={draft.rule === rule} onChange={() => onChange({ rule })} />
      <strong>{title}</strong>
      <span class="hint">{gist}</span>
    </label>
  );
  const isDefault = draft.rule === DEFAULT_RULE;
  return (
    <fieldset>
      <legend>
        <h3>Voting rule</h3>
      </legend>
      <div class="rules">{FEW.map((few) => card(...few))}</div>
      <details open={startsOpen}>
        <summary>{OTHERS.length} more rules</summary>
        <div class="rules">{OTHERS.map((rule) => card(rule, ruleTitle({ rule }), factsOf(rule).summary))}</div>
      </details>
      <div class="row">
        <Select
          label="Guarantee"
          value={draft.axiom}
          onChange={(axiom) => onChange({ axiom })}
          options={[
            ['jr', 'Every large group of voters has a voice (JR)'],
            ['ejr+', 'Larger groups have more seats (EJR+)'],
            ...(isDefault ? [] : [['none', 'None beyond what the rule gives'] as const]),
          ]}
        />
        {isDefault && (
          <Select
            label="Fill the other seats"
            value={draft.maximize}
            onChange={(maximize) => onChange({ maximize })}
            options={[
              ['', 'In proportion to support'],
              ['approvals', 'With the most approvals'],
              ['coverage', 'To reach the most voters'],
              ['score', 'With the highest scores'],
            ]}
          />
        )}
      </div>
    </fieldset>
  );
}
