import { Command } from 'commander';
import { VerifyRequest } from '../../openapi/verify.js';
import { OPERATIONS } from '../../operations/index.js';
import { electionIn, readsElection, runOnFile } from '../elections.js';
import { EXIT } from '../exit.js';
import { addFlags, given } from '../flags.js';
import { committeeOf, takesRequirements, type RequirementFlags } from '../requirements.js';
import { print, printJson, warn } from '../terminal.js';

const { members, axioms } = VerifyRequest.properties;

const command = new Command('verify')
  .description('judge a committee by the axioms, and by your requirements')
  .argument('<file>', 'ballots in any format, or - for standard input');

export const verifyCommand = readsElection(takesRequirements(addFlags(command, { members, axioms })))
  .addHelpText(
    'after',
    `
Examples:
  justify verify votes.csv -k 3 --members Amir,Dana,Elif --axioms jr,ejr+,core
  justify verify votes.csv -k 3 --members Amir,Dana,Elif --candidates people.csv --min gender=female:2`,
  )
  .action(async (file: string, flags: RequirementFlags) => {
    const answer = await runOnFile(OPERATIONS.verify, file, flags, (request) => ({
      ...electionIn(request),
      ...given(flags, { members, axioms }),
      committee: committeeOf(request, flags),
    }));
    const findings = Object.entries(answer.axioms);
    const { requirements = [] } = answer;
    const verdicts = [...Object.values(answer.axioms), ...requirements].map(({ holds }) => holds);
    process.exitCode = verdicts.includes(false) ? EXIT.failed : verdicts.includes(null) ? EXIT.undecided : EXIT.ok;
    if (flags.json) return printJson(answer);
    const width = Math.max(4, ...findings.map(([axiom]) => axiom.length));
    print(
      ...findings.map(
        ([axiom, { holds, message }]) => `${axiom.toUpperCase().padEnd(width)}  ${inWords(holds)}  ${message}`,
      ),
      ...(requirements.length > 0 ? ['', 'Requirements:'] : []),
      ...requirements.map(({ requirement, holds, message }) => `${inWords(holds)}  Must ${requirement}. ${message}`),
    );
    warn(answer.warnings);
  });

function inWords(holds: boolean | null): string {
  return holds ? 'holds  ' : holds === null ? 'unknown' : 'FAILS  ';
}
