import { Command } from 'commander';
import type { Static } from 'typebox';
import { say, type Message } from '../../messages/message.js';
import { VerifyRequest, type AnyVerifyAnswer } from '../../openapi/verify.js';
import { OPERATIONS } from '../../operations/index.js';
import { takesBudget } from '../budget.js';
import { electionIn, openFile, readsElection } from '../elections.js';
import { EXIT } from '../exit.js';
import { addFlags, given } from '../flags.js';
import { examples, help } from '../help.js';
import { warn } from '../messages.js';
import type { Names } from '../names.js';
import { committeeOf, takesRequirements, type RequirementFlags } from '../requirements.js';
import { sentencesOf, words } from '../style.js';
import { print, printJson } from '../terminal.js';
import { sittingLines } from '../text/board.js';
import { paragraph, section, spaced } from '../text/layout.js';
import { moneyText } from '../text/money.js';

const VERDICT_WIDTH = 7;
const { members, axioms } = VerifyRequest.properties;
const FLAGS = { members: { ...members, description: help('verify-members') }, axioms };

const command = new Command('verify').description(help('verify')).argument('<file>', help('file'));

export const verifyCommand = readsElection(takesRequirements(takesBudget(addFlags(command, FLAGS))))
  .addHelpText(
    'after',
    examples([
      'justify verify votes.csv -k 3 --members Amir,Dana,Elif --axioms jr,ejr+,core',
      'justify verify votes.csv -k 3 --members Amir,Dana,Elif \\',
      '  --candidates people.csv --min gender=female:2',
    ]),
  )
  .action(async (path: string, flags: RequirementFlags & { members?: string[] }) => {
    const file = await openFile(path, flags, VerifyRequest);
    const answer = file.run(OPERATIONS.verify, {
      ...electionIn(file.request),
      ...given({ ...flags, members: flags.members && file.names.idsOf(flags.members) }, FLAGS),
      committee: committeeOf(file, flags),
    });
    const verdicts = [...Object.values(answer.axioms), ...(answer.requirements ?? [])].map(({ holds }) => holds);
    if (answer.overBudget) verdicts.push(false);
    process.exitCode = verdicts.includes(false) ? EXIT.failed : verdicts.includes(null) ? EXIT.undecided : EXIT.ok;
    if (flags.json) return printJson(answer);
    // The operation has validated it.
    const { candidates = [] } = file.request as Partial<Static<typeof VerifyRequest>>;
    const sitting = candidates.flatMap((one) =>
      typeof one === 'object' && one.sitting && !one.withdrawn ? String(one.id) : [],
    );
    print(...spaced(costLines(answer), findingsLines(answer, file.names), sittingLines({ sitting }, file.names)));
    warn(answer.warnings, file.names);
  });

function costLines({ election, cost, overBudget = false }: AnyVerifyAnswer): string[] {
  if (election.budget === undefined || cost === undefined) return [];
  const amounts = { cost: moneyText(election, cost), budget: moneyText(election, election.budget) };
  return paragraph(words('command-projects-cost', { ...amounts, isOver: overBudget }));
}

function findingsLines({ axioms, requirements = [] }: AnyVerifyAnswer, names: Names): string[] {
  const width = Math.max(4, ...Object.keys(axioms).map((axiom) => axiom.length));
  const finding = (label: string, holds: boolean | null, said: Message[]): string[] => {
    const lead = `${label}${words('command-verdict', { holds: String(holds) }).padEnd(VERDICT_WIDTH)}  `;
    return paragraph(names.words(said), lead, ' '.repeat(lead.length));
  };
  const required = requirements.flatMap((one) =>
    finding('', one.holds, [
      say('command-must', { demand: sentencesOf({ sentences: one.demand, message: one.requirement }) }),
      ...sentencesOf(one),
    ]),
  );
  return spaced(
    Object.entries(axioms).flatMap(([axiom, one]) =>
      finding(`${axiom.toUpperCase().padEnd(width)}  `, one.holds, sentencesOf(one)),
    ),
    section(`${words('report-requirements')}:`, required),
  );
}
