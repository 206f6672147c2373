import { Command } from 'commander';
import { RecordRequest } from '../../openapi/record.js';
import { FILE_HELP, inputsOf, openFile, readsElection } from '../elections.js';
import { EXIT } from '../exit.js';
import { checkOutputs, save } from '../files.js';
import { warn } from '../messages.js';
import { checkOf, recordOf, recordText, takesHeading, type PublishFlags } from '../publish.js';
import { requestToElect, takesGroup, takesRequirements, takesRule } from '../requirements.js';
import { print, printJson } from '../terminal.js';
import { recordCheckLines } from '../text/record-check.js';

const command = new Command('record')
  .description('elect a committee, and write only its record')
  .argument('<file>', FILE_HELP)
  .option('-o, --output <file>', 'Save the record, and print its check. Without this, the record is printed.');

export const recordCommand = takesGroup(readsElection(takesRequirements(takesRule(takesHeading(command)))))
  .addHelpText(
    'after',
    `
A record holds the settings, anonymous ballots, the result and its proof. It
needs a --title. Name a --rule too: the default rule often has several results,
so a check cannot prove that its members won.

Example:
  justify record votes.xlsx -k 7 --rule pav --title "Board 2027" -o record.json
  justify check record.json`,
  )
  .action(async (path: string, flags: PublishFlags & { output?: string }) => {
    const { output } = flags;
    checkOutputs([output], inputsOf(path, flags));
    const file = await openFile(path, flags, RecordRequest);
    const record = recordOf(file, requestToElect(file, flags), flags);
    process.exitCode = record.members ? EXIT.ok : EXIT.failed;
    if (output !== undefined) save(output, recordText(record));
    if (output === undefined || flags.json) printJson(record);
    else {
      const check = checkOf(record, flags);
      print(`Saved ${output}.`, '', ...recordCheckLines(check));
      if (check.outcome === 'invalid') process.exitCode = EXIT.failed;
    }
    // The record leaves out the text of the reader's warnings, which the organiser still needs.
    const others = record.warnings?.slice(file.readingWarnings.length) ?? [];
    warn(file.names.inWarnings([...file.readingWarnings, ...others]));
  });
