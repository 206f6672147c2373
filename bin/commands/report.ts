import { Command } from 'commander';
import { inWords } from '../../messages/render.js';
import { worded } from '../../messages/worded.js';
import type { JustifyAnswer } from '../../openapi/justify.js';
import type { ElectionRecord } from '../../openapi/record.js';
import { OPERATIONS } from '../../operations/index.js';
import { perform } from '../../operations/operation.js';
import { mergedWeightDigits } from '../../operations/records/check.js';
import { seatsTheGroup } from '../../report/lateness.js';
import { COMMAND_TIME_MS, commandLimits, TIME_FLAGS, type BallotFile } from '../elections.js';
import { EXIT, UsageError } from '../exit.js';
import { checkOutputs, save } from '../files.js';
import { addFlags } from '../flags.js';
import { examples, help } from '../help.js';
import { complain, warn } from '../messages.js';
import { ProgressLine } from '../progress.js';
import { reportOf, requireSameMembers } from '../publish.js';
import { checkFile } from '../records.js';
import { COMMAND_STYLE, words } from '../style.js';
import { print, write } from '../terminal.js';
import { paragraph } from '../text/layout.js';
import { verdictLines } from '../text/record-check.js';

const command = new Command('report')
  .description(help('report'))
  .argument('<file>', help('report-file'))
  .option('-o, --output <file>', help('report-output'));

export const reportCommand = addFlags(command, TIME_FLAGS)
  .addHelpText('after', examples(['justify report record.json -o result.html'], 'report-notes'))
  .action(async (path: string, { output, timeLimitMs }: { output?: string; timeLimitMs?: number }) => {
    checkOutputs([output], [path]);
    const { json, check } = await checkFile(path, timeLimitMs);
    if (check.outcome === 'invalid') {
      process.exitCode = EXIT.failed;
      return complain([`${words('command-report-refused')} ${inWords(check.verdict, COMMAND_STYLE)}`]);
    }
    // The checker has read it.
    const record = json as ElectionRecord;
    if (record.request.k === undefined) throw new UsageError(words('usage-no-budget-report'));
    const html = await recountedReport(record, timeLimitMs);
    if (output === undefined) {
      write(html);
      if (check.outcome !== 'proved') warn([worded(check.verdict)]);
      return;
    }
    save(output, html);
    print(...paragraph(words('command-saved-to-check', { paths: [output] })), ...verdictLines(check));
  });

async function recountedReport(record: ElectionRecord, timeLimitMs?: number): Promise<string> {
  const limits = commandLimits();
  const settings = {
    limits: { ...limits, weightDigits: mergedWeightDigits(limits) },
    maxTimeMs: Infinity,
    defaultTimeMs: COMMAND_TIME_MS,
  };
  const run: BallotFile['run'] = (operation, fields) => perform(operation, fields, settings);
  // A report under a named rule does not rest on a smallest group, so it does not wait for one.
  const quickGroup = seatsTheGroup(record.request.committee) ? {} : { algorithm: 'greedy-cc' as const };
  const request = { ...quickGroup, ...record.request, proof: undefined, explain: true, timeLimitMs };
  const answer = new ProgressLine().during(words('progress-counting'), () =>
    run(OPERATIONS.justify, request),
  ) as JustifyAnswer;
  requireSameMembers(record, answer, 'command-report-differs');
  return reportOf({ run, readingWarnings: [] }, request, answer, record);
}
