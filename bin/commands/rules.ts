import { Command } from 'commander';
import { describeRules } from '../../operations/rules.js';
import { print, printJson } from '../terminal.js';
import { paragraph } from '../text/layout.js';

export const rulesCommand = new Command('rules')
  .description('list the voting rules')
  .option('--json', 'Print the whole answer as JSON.')
  .action(({ json }: { json?: boolean }) => {
    const answer = describeRules();
    if (json) return printJson(answer);
    print(
      ...answer.rules.flatMap(({ name, title, summary, kind, guarantee }) => [
        `${name}: ${title}${kind === 'default' ? ' (the default)' : ''}`,
        ...paragraph(summary, '  '),
        `  ${guarantee ? `It guarantees ${guarantee.toUpperCase()}.` : 'It can fail JR.'}`,
        '',
      ]),
      'The guarantees hold under the Hare quota, with no requirements.',
      'Use a rule with: justify solve --rule <name>',
    );
  });
