import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Rule, RulesAnswer } from '../../openapi/rules.js';
import type { Api } from '../api.js';
import type { Draft } from '../draft.js';
import { useTask } from '../use-task.js';
import { Select } from './controls.js';
import type { DraftProps } from './rules.js';

const valueOf = ({ kind, name }: Rule): Draft['rule'] => (kind === 'default' ? '' : name);

export function RuleSelect({ api, draft, onChange }: DraftProps & { api: Api }): JSX.Element {
  const listing = useTask<RulesAnswer>(api);
  useEffect(() => listing.start(() => api.json('GET', 'rules')), [api]);
  if (!listing.value) return <p class="hint">{listing.error && 'The list of voting rules could not be loaded.'}</p>;

  const { rules } = listing.value;
  // A named rule gives its own answer unless a guarantee is chosen, and the default rule always has one.
  const choose = (rule: Draft['rule']): void => {
    const usualAxiom = (of: Draft['rule']): Draft['axiom'] => (of ? 'none' : 'jr');
    onChange({ rule, maximize: '', axiom: draft.axiom === usualAxiom(draft.rule) ? usualAxiom(rule) : draft.axiom });
  };
  return (
    <>
      <div class="row">
        <Select
          label="Voting rule"
          value={draft.rule}
          options={rules.map((rule) => [valueOf(rule), rule.title])}
          onChange={choose}
        />
      </div>
      <p class="hint">{!draft.maximize && rules.find((rule) => valueOf(rule) === draft.rule)?.summary}</p>
    </>
  );
}
