import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { KnownRule } from '../../openapi/rules.js';
import { DEFAULT_RULE, RULE_NAMES, summaryOf } from '../../src/rules/index.js';
import type { DraftProps } from '../draft.js';
import { ruleTitle } from '../../report/method.js';
import { shown } from '../../report/say.js';
import { t } from '../words.js';
import { Select } from './controls.js';

const FEATURED_RULES: [rule: KnownRule, title: string, gist: string][] = [
  ['pav', t('page-rule-pav'), t('page-rule-pav-gist')],
  ['equal-shares', t('page-rule-shares'), t('page-rule-shares-gist')],
  ['av', t('page-rule-av'), t('page-rule-av-gist')],
];

const OTHER_RULES = [...RULE_NAMES, DEFAULT_RULE as KnownRule].filter((rule) =>
  FEATURED_RULES.every(([one]) => one !== rule),
);

export function RuleChoice({ draft, onChange }: DraftProps): JSX.Element {
  const [startsOpen] = useState(OTHER_RULES.includes(draft.rule));
  const card = (rule: KnownRule, title: string, gist: JSX.Element | string): JSX.Element => (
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
        <h3>{t('page-option-rule')}</h3>
      </legend>
      <div class="rules">{FEATURED_RULES.map((featured) => card(...featured))}</div>
      <details open={startsOpen}>
        <summary>{t('page-more-rules', { count: OTHER_RULES.length })}</summary>
        <div class="rules">{OTHER_RULES.map((rule) => card(rule, ruleTitle({ rule }), shown(summaryOf(rule))))}</div>
      </details>
      <div class="row">
        <Select
          label={t('page-option-axiom')}
          value={draft.axiom}
          onChange={(axiom) => onChange({ axiom })}
          options={[
            ['jr', t('page-guarantee-jr')],
            ['ejr+', t('page-guarantee-ejr-plus')],
            ...(isDefault ? [] : [['none', t('page-guarantee-none')] as const]),
          ]}
        />
        {isDefault && (
          <Select
            label={t('page-option-maximize')}
            value={draft.maximize}
            onChange={(maximize) => onChange({ maximize })}
            options={[
              ['', t('page-fill-proportional')],
              ['approvals', t('page-fill-approvals')],
              ['coverage', t('page-fill-coverage')],
              ['score', t('page-fill-score')],
            ]}
          />
        )}
      </div>
    </fieldset>
  );
}
