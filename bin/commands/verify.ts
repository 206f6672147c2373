import { Command } from 'commander';
import { VerifyRequest, type VerifyAnswer } from '../../openapi/verify.js';
import { OPERATIONS } from '../../operations/index.js';
import { electionIn, FILE_HELP, openFile, readsElection } from '../elections.js';
import { EXIT } from '../exit.js';
import { addFlags, given } from '../flags.js';
import { inFlags } from '../in-flags.js';
import { warn } from '../messages.js';
import type { Names } from '../names.js';
import { committeeOf, takesRequirements, type RequirementFlags } from '../requirements.js';
import { print, printJson } from '../terminal.js';
import { paragraph, section, spaced } from '../text/layout.js';

const { members, axioms } = VerifyRequest.properties;
const FLAGS = { members: { ...members, description: 'The committee to judge, by name or id.' }, axioms };

const command = new Command('verify')
  .description('judge any committee for fairness, and by your requirements')
  .argument('<file>', FILE_HELP);

export const verifyCommand = readsElection(takesRequirements(addFlags(command, FLAGS)))
  .addHelpText(
    'after',
    `
Examples:
  justify verify votes.csv -k 3 --members Amir,Dana,Elif --axioms jr,ejr+,core
  justify verify votes.csv -k 3 --members Amir,Dana,Elif \\
    --candidates people.csv --min gender=female:2`,
  )
  .action(async (path: string, flags: RequirementFlags & { members?: string[] }) => {
    const file = await openFile(path, flags, VerifyRequest);
    const answer = file.run(OPERATIONS.verify, {
      ...electionIn(file.request),
      ...given({ ...flags, members: flags.members && file.names.idsOf(flags.members) }, FLAGS),
      committee: committeeOf(file, flags),
    });
    const verdicts = [...Object.values(answer.axioms), ...(answer.requirements ?? [])].map(({ holds }) => holds);
    process.exitCode = verdicts.includes(false) ? EXIT.failed : verdicts.includes(null) ? EXIT.undecided : EXIT.ok;
    if (flags.json) return printJson(answer);
    print(...findingsLines(answer, file.names));
    warn(file.names.inWarnings(answer.warnings));
  });

function findingsLines({ axioms, requirements = [] }: VerifyAnswer, names: Names): string[] {
  const width = Math.max(4, ...Object.keys(axioms).map((axiom) => axiom.length));
  const finding = (label: string, holds: boolean | null, text: string): string[] => {
    const lead = `${label}${holds ? 'holds  ' : holds === null ? 'unknown' : 'FAILS  '}  `;
    return paragraph(text, lead, ' '.repeat(lead.length));
  };
  const required = requirements.flatMap(({ requirement, holds, message, seats, moreEven }) => {
    // A message about the seats of each value quotes those values, and no ids.
    const text = seats && !moreEven ? inFlags(message) : names.inFinding(inFlags(message));
    return finding('', holds, `Must ${names.inMessage(requirement)}. ${text}`);
  });
  return spaced(
    Object.entries(axioms).flatMap(([axiom, { holds, message }]) =>
      finding(`${axiom.toUpperCase().padEnd(width)}  `, holds, names.inFinding(inFlags(message))),
    ),
    section('Requirements:', required),
  );
}
