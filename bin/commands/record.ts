import { Command } from 'commander';
import { RecordRequest } from '../../openapi/record.js';
import { takesBudget } from '../budget.js';
import { inputsOf, openFile, readsElection } from '../elections.js';
import { EXIT } from '../exit.js';
import { checkOutputs, save } from '../files.js';
import { examples, help } from '../help.js';
import { warn } from '../messages.js';
import { recordOf, recordText, takesHeading, type PublishFlags } from '../publish.js';
import { checkOf } from '../records.js';
import { requestToElect, takesGroup, takesRequirements, takesRule } from '../requirements.js';
import { words } from '../style.js';
import { print, printJson } from '../terminal.js';
import { recordCheckLines } from '../text/record-check.js';

const command = new Command('record')
  .description(help('record'))
  .argument('<file>', help('file'))
  .option('-o, --output <file>', help('record-output'));

export const recordCommand = takesGroup(readsElection(takesRequirements(takesBudget(takesRule(takesHeading(command))))))
  .addHelpText(
    'after',
    examples(
      ['justify record votes.xlsx -k 7 --rule pav --title "Board 2027" -o record.json', 'justify check record.json'],
      'record-notes',
    ),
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
      const check = checkOf(JSON.parse(recordText(record)), flags.timeLimitMs);
      print(words('command-saved', { path: output }), '', ...recordCheckLines(check));
      if (check.outcome === 'invalid') process.exitCode = EXIT.failed;
    }
    // The record leaves out the text of the reader's warnings, which the organiser still needs.
    const others = record.warnings?.slice(file.readingWarnings.length) ?? [];
    warn([...file.readingWarnings, ...others], file.names);
  });
