import { Command, Option } from 'commander';
import { CountRequest, ListRequest } from '../../openapi/committees.js';
import { committeesCsv } from '../../operations/committees.js';
import { OPERATIONS } from '../../operations/index.js';
import { counted } from '../../src/wording.js';
import { electionIn, FILE_HELP, readsElection, runOnFile, type Flags } from '../elections.js';
import { EXIT } from '../exit.js';
import { addFlags, given } from '../flags.js';
import { inFlags } from '../in-flags.js';
import { warn } from '../messages.js';
import { print, printJson, write } from '../terminal.js';
import { paragraph, table } from '../text/layout.js';

const { seed } = CountRequest.properties;
const { limit } = ListRequest.properties;

const counting = new Command('count').description('count the committees that satisfy JR').argument('<file>', FILE_HELP);

export const countCommand = readsElection(addFlags(counting, { seed }))
  .addHelpText('after', '\nExample:\n  justify count votes.csv -k 4')
  .action(async (file: string, flags: Flags) => {
    const answer = await runOnFile(OPERATIONS.countCommittees, file, flags, (request) => ({
      ...electionAlone(request),
      ...given(flags, { seed }),
    }));
    if (flags.json) return printJson(answer);
    const { count, possible, lowerBound, interval } = answer;
    print(`Committees that satisfy JR: ${interval ? 'about' : 'exactly'} ${count} of ${possible}.`);
    if (interval) {
      print(
        `That is an estimate from ${counted(interval.samples, 'random committee')}: ${interval.low} to ${interval.high}, with ${100 * interval.confidence}% confidence.`,
        `It is proved that there are at least ${lowerBound}.`,
      );
    }
    warn(answer.warnings);
  });

const listing = new Command('list')
  .description('list committees that satisfy JR')
  .argument('<file>', FILE_HELP)
  .addOption(new Option('--csv', 'Print a row for each member of each committee.').conflicts('json'));

export const listCommand = readsElection(addFlags(listing, { limit }))
  .addHelpText('after', '\nExample:\n  justify list votes.csv -k 4 --limit 10')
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
      for (const members of committees) print(members.join(', '));
      print(
        '',
        `${counted(committees.length, 'committee')}. ${complete ? 'No other satisfies JR.' : 'There may be more.'}`,
      );
    }
    warn(answer.warnings);
  });

const structuring = new Command('structure')
  .description('find a tree in which every ballot is connected')
  .argument('<file>', `${FILE_HELP}; or a request with "intervals"`);

export const structureCommand = readsElection(structuring)
  .addHelpText('after', '\nExample:\n  justify structure votes.csv')
  .action(async (file: string, flags: Flags) => {
    const answer = await runOnFile(OPERATIONS.structure, file, flags, electionIn);
    const { exists, tree, message } = answer;
    process.exitCode = exists === null ? EXIT.undecided : EXIT.ok;
    if (flags.json) return printJson(answer);
    print(...paragraph(inFlags(message)));
    if (tree) print('', `Root: ${tree.root}`, ...table(['Parent', 'Child'], tree.edges));
    warn(answer.warnings);
  });

/** Whoever wrote requirements into the file would take the answer to respect them. */
function electionAlone(request: Record<string, unknown>): Record<string, unknown> {
  if (request.committee !== undefined) {
    const message = 'The file\'s "committee" is left aside: this covers all committees that satisfy JR.';
    warn([{ code: 'unused-option', message }]);
  }
  return electionIn(request);
}
