import { Command } from 'commander';
import { OPERATIONS } from '../../operations/index.js';
import { reportOn } from '../../operations/records/report.js';
import { Deadline } from '../../src/deadline.js';
import { readConfig } from '../config.js';
import { COMMAND_TIME_MS, readsElection, runOnFile } from '../elections.js';
import { EXIT } from '../exit.js';
import { refuseOverwrite, save } from '../files.js';
import { addFlags, given } from '../flags.js';
import { ProgressLine } from '../progress.js';
import { linesOf } from '../record-report.js';
import { takesRequirements, type RequirementFlags } from '../requirements.js';
import { print, printJson, warn } from '../terminal.js';
import { takesRules, withFlags } from './solve.js';

const { title, date } = OPERATIONS.record.request.properties;

interface RecordFlags extends RequirementFlags {
  output?: string;
  timeLimitMs?: number;
}

const command = new Command('record')
  .description('elect a committee, and write the record to publish')
  .argument('<file>', 'ballots in any format, or - for standard input')
  .option('-o, --output <file>', 'Save the record, and print its check. Without this, the record is printed.');

export const recordCommand = readsElection(takesRequirements(takesRules(addFlags(command, { title, date }))))
  .addHelpText(
    'after',
    `
A record holds the settings, anonymous ballots, the result and its proof. It needs a --title.
Name a --rule: the default rule often has several results, so a check cannot prove that its members won.

Example:
  justify record votes.xlsx -k 7 --rule pav --title "Board 2027" -o record.json
  justify check record.json`,
  )
  .action(async (file: string, flags: RecordFlags) => {
    const { output, timeLimitMs = COMMAND_TIME_MS } = flags;
    if (output !== undefined) refuseOverwrite(output, [file, flags.candidates, flags.weights]);
    const line = new ProgressLine();
    line.show('Counting and proving…');
    const record = await runOnFile(OPERATIONS.record, file, flags, (request) => ({
      ...withFlags(request, flags),
      ...given(flags, { title, date }),
    })).finally(() => line.clear());
    process.exitCode = record.members ? EXIT.ok : EXIT.failed;
    const text = `${JSON.stringify(record)}\n`;
    if (output !== undefined) save(output, text);
    if (output === undefined || flags.json) printJson(record);
    else {
      // The organiser sees what readers will see, before publishing it.
      const report = reportOn(
        JSON.parse(text),
        readConfig(process.env, 'command').settings.limits,
        Deadline.after(timeLimitMs),
      );
      print(`Saved ${output}.`, '', ...linesOf(report));
      if (report.outcome === 'invalid') process.exitCode = EXIT.failed;
    }
    warn(record.warnings ?? []);
  });
