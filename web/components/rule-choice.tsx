import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { say, type Message } from '../../messages/message.js';
import { shown } from '../../report/say.js';
import { BUDGET_RULE_NAMES, takesIncrement } from '../../src/rules/budget-rules.js';
import { DEFAULT_RULE, RULE_NAMES, summaryOf, titleOf } from '../../src/rules/index.js';
import type { Draft, DraftProps } from '../draft.js';
import { useText } from '../words.js';
import { Input, Select } from './controls.js';

interface RuleCard {
  choice: Pick<Draft, 'rule'> & Partial<Pick<Draft, 'axiom'>>;
  title: Message;
  gist: Message;
}

function cardsOf(featured: RuleCard[], all: RuleCard[]): { featured: RuleCard[]; others: RuleCard[] } {
  return { featured, others: all.filter(({ choice }) => featured.every((card) => card.choice.rule !== choice.rule)) };
}

const FOR_SEATS = cardsOf(
  [
    { choice: { rule: 'pav' }, title: say('page-rule-pav'), gist: say('page-rule-pav-gist') },
    { choice: { rule: 'equal-shares' }, title: say('page-rule-shares'), gist: say('page-rule-shares-gist') },
    { choice: { rule: 'av' }, title: titleOf('av'), gist: say('page-rule-av-gist') },
  ],
  [
    ...RULE_NAMES.map((rule) => ({ choice: { rule }, title: titleOf(rule), gist: summaryOf(rule) })),
    { choice: { rule: DEFAULT_RULE }, title: say('method-title-justifying-group'), gist: summaryOf(DEFAULT_RULE) },
  ],
);

const FOR_BUDGET = cardsOf(
  [
    {
      choice: { rule: 'greedy', axiom: 'jr' },
      title: say('method-title-greedy-within-jr'),
      gist: say('page-rule-within-jr-gist'),
    },
    {
      choice: { rule: 'equal-shares-add1u', axiom: 'none' },
      title: titleOf('equal-shares-add1u'),
      gist: say('page-rule-add1u-gist'),
    },
    { choice: { rule: 'greedy', axiom: 'none' }, title: titleOf('greedy'), gist: say('page-rule-greedy-gist') },
  ],
  BUDGET_RULE_NAMES.map((rule) => ({
    choice: { rule, axiom: 'none' },
    title: titleOf(rule),
    gist: say(`budget-rule-summary-${rule}`),
  })),
);

export function RuleChoice({ draft, onChange }: DraftProps): JSX.Element {
  const t = useText();
  const { featured, others } = draft.forBudget ? FOR_BUDGET : FOR_SEATS;
  // Most votes has two cards for a budget, which differ only in the guarantee.
  const isChosen = ({ choice: { rule, axiom } }: RuleCard): boolean =>
    rule === draft.rule && (rule !== 'greedy' || axiom === draft.axiom);
  const [startsOpen] = useState(others.some(isChosen));
  const card = (one: RuleCard): JSX.Element => (
    <label class="rule">
      <input type="radio" name="rule" checked={isChosen(one)} onChange={() => onChange(one.choice)} />
      <strong>{shown(one.title)}</strong>
      <span class="hint">{shown(one.gist)}</span>
    </label>
  );
  const isDefault = draft.rule === DEFAULT_RULE;
  return (
    <fieldset>
      <legend>
        <h3>{t('page-option-rule')}</h3>
      </legend>
      <div class="rules">{featured.map(card)}</div>
      <details open={startsOpen}>
        <summary>{t('page-more-rules', { count: others.length })}</summary>
        <div class="rules">{others.map(card)}</div>
      </details>
      <div class="row">
        <Select
          label={t('page-option-axiom')}
          value={draft.axiom}
          onChange={(axiom) => onChange({ rule: draft.rule, axiom })}
          options={[
            ['jr', t('page-guarantee-jr')],
            ...(draft.forBudget ? [] : [['ejr+', t('page-guarantee-ejr-plus')] as const]),
            ...(isDefault ? [] : [['none', t('page-guarantee-none')] as const]),
          ]}
        />
        {takesIncrement(draft.rule) && (
          <Input
            inputMode="decimal"
            label={t('page-option-increment')}
            placeholder="1"
            value={draft.increment}
            onChange={(increment) => onChange({ increment })}
          />
        )}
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
