import { Command } from 'commander';
import { VerifyRequest } from '../../openapi/verify.js';
import { OPERATIONS } from '../../operations/index.js';
import { electionIn, readsElection, runOnFile, type Flags } from '../elections.js';
import { EXIT } from '../exit.js';
import { addFlags, given } from '../flags.js';
import { print, printJson, warn } from '../terminal.js';

const { members, axioms } = VerifyRequest.properties;

const command = new Command('verify')
  .description('judge a committee for JR, PJR, EJR and EJR+')
  .argument('<file>', 'ballots in any format, or - for standard input');

export const verifyCommand = readsElection(addFlags(command, { members, axioms }))
  .addHelpText('after', '\nExample:\n  justify verify votes.csv -k 3 --members Amir,Dana,Elif --axioms jr,ejr+')
  .action(async (file: string, flags: Flags) => {
    const answer = await runOnFile(OPERATIONS.verify, file, flags, (request) => ({
      ...electionIn(request),
      ...given(flags, { members, axioms }),
    }));
    const findings = Object.entries(answer.axioms);
    const verdicts = findings.map(([, { holds }]) => holds);
    process.exitCode = verdicts.includes(false) ? EXIT.failed : verdicts.includes(null) ? EXIT.undecided : EXIT.ok;
    if (flags.json) return printJson(answer);
    print(
      ...findings.map(
        ([axiom, { holds, message }]) =>
          `${axiom.toUpperCase().padEnd(4)}  ${holds ? 'holds  ' : holds === null ? 'unknown' : 'FAILS  '}  ${message}`,
      ),
    );
    warn(answer.warnings);
  });
