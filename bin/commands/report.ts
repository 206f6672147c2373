import { Command } from 'commander';
import { Type } from 'typebox';
import type { LanguageTag } from '../../messages/languages.js';
import { inWords } from '../../messages/render.js';
import { worded } from '../../messages/worded.js';

import type { AnyRecord } from '../../openapi/record.js';
import { validate } from '../../openapi/validate.js';
import { OPERATIONS } from '../../operations/index.js';
import { perform } from '../../operations/operation.js';
import { mergedWeightDigits } from '../../operations/records/check.js';
import { withoutIdleSearch } from '../../report/requests.js';
import { COMMAND_TIME_MS, commandLimits, TIME_FLAGS, type BallotFile } from '../elections.js';
import { EXIT } from '../exit.js';
import { checkOutputs, save } from '../files.js';
import { addFlags, given } from '../flags.js';
import { examples, help } from '../help.js';
import { complain, warn } from '../messages.js';
import { ProgressLine } from '../progress.js';
import { LANGUAGE_FLAG, reportOf, requireSameMembers } from '../publish.js';
import { checkFile } from '../records.js';
import { COMMAND_STYLE, words } from '../style.js';
import { print, write } from '../terminal.js';
import { paragraph } from '../text/layout.js';
import { verdictLines } from '../text/record-check.js';

type ReportFlags = {
  output?: string;
  language?: LanguageTag;
  timeLimitMs?: number;
};

const command = new Command('report')
  .description(help('report'))
  .argument('<file>', help('report-file'))
  .option('-o, --output <file>', help('report-output'));

export const reportCommand = addFlags(command, { ...LANGUAGE_FLAG, ...TIME_FLAGS })
  .addHelpText('after', examples(['justify report record.json -o result.html'], 'report-notes'))
  .action(async (path: string, flags: ReportFlags) => {
    const { output, timeLimitMs } = flags;
    checkOutputs([output], [path]);
    validate(Type.Object(LANGUAGE_FLAG), given(flags, LANGUAGE_FLAG));
    const { json, check } = await checkFile(path, timeLimitMs);
    if (check.outcome === 'invalid') {
      process.exitCode = EXIT.failed;
      return complain([`${words('command-report-refused')} ${inWords(check.verdict, COMMAND_STYLE)}`]);
    }
    // The checker has read it.
    const html = recountedReport(json as AnyRecord, flags);
    if (output === undefined) {
      write(html);
      if (check.outcome !== 'proved') warn([worded(check.verdict)]);
      return;
    }
    save(output, html);
    print(...paragraph(words('command-saved-to-check', { paths: [output] })), ...verdictLines(check));
  });

function recountedReport(record: AnyRecord, { language, timeLimitMs }: ReportFlags): string {
  const limits = commandLimits();
  const settings = {
    limits: { ...limits, weightDigits: mergedWeightDigits(limits) },
    maxTimeMs: Infinity,
    defaultTimeMs: COMMAND_TIME_MS,
  };
  const run: BallotFile['run'] = (operation, fields) => perform(operation, fields, settings);
  const request = { ...withoutIdleSearch(record.request), proof: undefined, explain: true, timeLimitMs };
  const answer = new ProgressLine().during(words('progress-counting'), () => run(OPERATIONS.justify, request));
  requireSameMembers(record, answer, 'command-report-differs');
  return reportOf({ run }, request, answer, record, language);
}
