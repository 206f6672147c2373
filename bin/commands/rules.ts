import { Command } from 'commander';
import { describeRules } from '../../operations/rules.js';
import { help } from '../help.js';
import { words } from '../style.js';
import { print, printJson } from '../terminal.js';
import { paragraph } from '../text/layout.js';

export const rulesCommand = new Command('rules')
  .description(help('rules'))
  .option('--json', help('json'))
  .action(({ json }: { json?: boolean }) => {
    const answer = describeRules();
    if (json) return printJson(answer);
    print(
      ...answer.rules.flatMap(({ name, title, summary, kind, guarantee }) => [
        words('command-rule-title', { name, title, isDefault: kind === 'default' }),
        ...paragraph(summary, '  '),
        `  ${words('command-rule-guarantee', { axiom: guarantee?.toUpperCase() ?? 'NONE' })}`,
        '',
      ]),
      words('command-rules-scope'),
      words('command-rules-use'),
    );
  });
