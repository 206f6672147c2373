import { Command, Option } from 'commander';
import { say } from '../../messages/message.js';
import { inWords } from '../../messages/render.js';
import { worded } from '../../messages/worded.js';
import { CountRequest, ListRequest } from '../../openapi/committees.js';
import { committeesCsv } from '../../operations/committees.js';
import { OPERATIONS } from '../../operations/index.js';
import { electionIn, readsElection, runOnFile, type Flags } from '../elections.js';
import { EXIT } from '../exit.js';
import { addFlags, given } from '../flags.js';
import { examples, help } from '../help.js';
import { warn } from '../messages.js';
import { columnTitles, COMMAND_STYLE, sentencesOf, words } from '../style.js';
import { print, printJson, write } from '../terminal.js';
import { paragraph, table } from '../text/layout.js';

const { seed } = CountRequest.properties;
const { limit } = ListRequest.properties;

const counting = new Command('count').description(help('count')).argument('<file>', help('file'));

export const countCommand = readsElection(addFlags(counting, { seed }))
  .addHelpText('after', examples(['justify count votes.csv -k 4']))
  .action(async (file: string, flags: Flags) => {
    const answer = await runOnFile(OPERATIONS.countCommittees, file, flags, (request) => ({
      ...electionAlone(request),
      ...given(flags, { seed }),
    }));
    if (flags.json) return printJson(answer);
    const { count, possible, lowerBound, interval } = answer;
    if (interval) {
      const { samples, low, high, confidence } = interval;
      const estimate = { count, possible, lowerBound, samples, low, high, percent: 100 * confidence };
      print(...paragraph(words('command-count-estimate', estimate)));
    } else print(words('command-count-exact', { count, possible }));
    warn(answer.warnings);
  });

const listing = new Command('list')
  .description(help('list'))
  .argument('<file>', help('file'))
  .addOption(new Option('--csv', help('list-csv')).conflicts('json'));

export const listCommand = readsElection(addFlags(listing, { limit }))
  .addHelpText('after', examples(['justify list votes.csv -k 4 --limit 10']))
  .action(async (file: string, flags: Flags) => {
    const operation = OPERATIONS.listCommittees;
    const answer = await runOnFile(operation, file, flags, (request) => ({
      ...electionAlone(request),
      ...given(flags, { limit }),
    }));
    if (flags.json) return printJson(answer);
    const { committees, complete } = answer;
    if (flags.csv) write(committeesCsv(answer));
    else {
      for (const members of committees) print(members.map(COMMAND_STYLE.isolate).join(', '));
      print('', words('command-listed', { count: committees.length, complete }));
    }
    warn(answer.warnings);
  });

const structuring = new Command('structure').description(help('structure')).argument('<file>', help('structure-file'));

export const structureCommand = readsElection(structuring)
  .addHelpText('after', examples(['justify structure votes.csv']))
  .action(async (file: string, flags: Flags) => {
    const answer = await runOnFile(OPERATIONS.structure, file, flags, electionIn);
    const { exists, tree } = answer;
    process.exitCode = exists === null ? EXIT.undecided : EXIT.ok;
    if (flags.json) return printJson(answer);
    print(...paragraph(inWords(sentencesOf(answer), COMMAND_STYLE)));
    if (tree)
      print('', words('command-tree-root', { root: tree.root }), ...table(columnTitles('parent', 'child'), tree.edges));
    warn(answer.warnings);
  });

/** Whoever wrote requirements into the file would take the answer to respect them. */
function electionAlone(request: Record<string, unknown>): Record<string, unknown> {
  if (request.committee !== undefined) warn([worded(say('command-committee-unused'))]);
  return electionIn(request);
}
