import { Command } from 'commander';
import { RulesRequest } from '../../openapi/rules.js';
import { validate } from '../../openapi/validate.js';
import { describeBudgetRules, describeRules } from '../../operations/rules.js';
import { addFlags, given } from '../flags.js';
import { help } from '../help.js';
import { words } from '../style.js';
import { print, printJson } from '../terminal.js';
import { paragraph } from '../text/layout.js';

export const rulesCommand = addFlags(new Command('rules'), RulesRequest.properties)
  .description(help('rules'))
  .option('--json', help('json'))
  .action((flags: { json?: boolean; for?: string }) => {
    const isForBudget = validate(RulesRequest, given(flags, RulesRequest.properties)).for === 'budget';
    const answer = isForBudget ? describeBudgetRules() : describeRules();
    if (flags.json) return printJson(answer);
    print(
      ...answer.rules.flatMap(({ name, title, summary, kind, guarantee }) => [
        words('command-rule-title', { name, title, isDefault: kind === 'default' }),
        ...paragraph(summary, '  '),
        `  ${words('command-rule-guarantee', { axiom: guarantee?.toUpperCase() ?? 'NONE' })}`,
        '',
      ]),
      ...(isForBudget
        ? paragraph(words('command-budget-rules-scope'))
        : [words('command-rules-scope'), words('command-rules-for-budget')]),
      words('command-rules-use'),
    );
  });
