import { Command, Option } from 'commander';
import { Type } from 'typebox';
import { worded } from '../../messages/worded.js';
import {
  JustifyRequest,
  type AnyJustifyAnswer,
  type BudgetAnswer,
  type BudgetRequest,
  type JustifyAnswer,
} from '../../openapi/justify.js';
import { validate } from '../../openapi/validate.js';
import { OPERATIONS } from '../../operations/index.js';
import { justifyCsv } from '../../operations/output/justify-csv.js';
import { withoutIdleSearch } from '../../report/requests.js';
import { takesBudget } from '../budget.js';
import { inputsOf, openFile, readsFile, takesElection, type BallotFile } from '../elections.js';
import { EXIT, UsageError } from '../exit.js';
import { checkOutputs, save } from '../files.js';
import { addFlags, given } from '../flags.js';
import { examples, help } from '../help.js';
import { warn } from '../messages.js';
import { ProgressLine } from '../progress.js';
import {
  HEADING_FLAGS,
  LANGUAGE_FLAG,
  recordOf,
  recordText,
  reportOf,
  requireSameMembers,
  takesHeading,
  type PublishFlags,
} from '../publish.js';
import { checkOf } from '../records.js';
import { requestToElect, takesGroup, takesRequirements, takesRule } from '../requirements.js';
import { words } from '../style.js';
import { print, printJson, write } from '../terminal.js';
import { fundingLines } from '../text/funding.js';
import { paragraph, spaced } from '../text/layout.js';
import { moneyText } from '../text/money.js';
import { verdictLines } from '../text/record-check.js';
import { resultLines } from '../text/result.js';

const EXIT_FOR = { optimal: EXIT.ok, feasible: EXIT.ok, infeasible: EXIT.failed, unknown: EXIT.undecided };

interface SolveFlags extends PublishFlags {
  csv?: boolean;
  explain?: boolean;
  certificate?: string;
  record?: string;
  report?: string;
}

const command = new Command('solve').description(help('solve')).argument('<file>', help('file'));
takesRequirements(takesRule(takesBudget(takesElection(command))))
  .optionsGroup(help('solve-output'))
  .option('--explain', help('solve-explain'))
  .option('--report <file>', help('solve-report'))
  .option('--record <file>', help('solve-record'));
addFlags(takesHeading(command, help('solve-output')), LANGUAGE_FLAG, help('solve-output'))
  .option('--json', help('json'))
  .addOption(new Option('--csv', help('solve-csv')).conflicts('json'));
takesGroup(readsFile(command)).optionsGroup(help('group')).option('--certificate <file>', help('solve-certificate'));

export const solveCommand = command
  .addHelpText(
    'after',
    examples([
      'justify solve votes.csv -k 7 --rule pav --explain',
      'justify solve votes.csv -k 7 --rule pav --candidates people.csv \\',
      '  --min gender=woman:3 --max region:2 --title "Board 2027" --report result.html',
      'justify solve city.pb',
      'justify solve votes.csv --candidates costs.csv --budget 250000 --currency EUR',
      'justify solve city.pb -k 20 --rule equal-shares',
      'justify solve participants-votes.csv -k 10 --candidates comments.csv',
    ]),
  )
  .action(async (path: string, flags: SolveFlags) => {
    const { certificate, record, report } = flags;
    const isPublished = (record ?? report) !== undefined;
    checkOutputs([certificate, record, report], inputsOf(path, flags));
    if (isPublished) checkHeading(flags);
    if (flags.language !== undefined && report === undefined) throw new UsageError(words('usage-language-unused'));
    const file = await openFile(path, flags, JustifyRequest);
    // The operation validates it.
    const asked = requestToElect(file, flags) as JustifyRequest;
    // The printed result of a budget tells of its cheapest set, so that search is never idle.
    const wantsGroup = !isPublished || asked.k === undefined || certificate !== undefined;
    const fields: object = {
      ...(wantsGroup ? asked : withoutIdleSearch(asked)),
      ...(flags.explain && { explain: true }),
      ...(certificate && { proof: true }),
    };
    const answer = solve(file, report === undefined ? fields : { ...fields, explain: true });
    // The operation has validated it, and its answer tells which kind it is.
    const request = fields as JustifyRequest;
    const { names } = file;
    const isPrinted = !flags.json && !flags.csv;

    process.exitCode = EXIT_FOR[answer.committee.status];
    if (flags.json) printJson(answer);
    else if (flags.csv) write(justifyCsv(answer));
    else {
      const heading = paragraph([flags.title, flags.date].filter(Boolean).join(', ')).filter(Boolean);
      const lines = isOfBudget(answer)
        ? fundingLines({ request: fields as BudgetRequest, answer, names })
        : resultLines({ request, answer, names });
      print(...spaced(heading, lines));
    }
    // A budget's result says itself that it fails JR.
    const untold = answer.warnings.filter(({ code }) => !(isPrinted && isOfBudget(answer) && code === 'fails-jr'));
    if (!flags.json) warn(untold, names);
    if (certificate) save(certificate, `${JSON.stringify(answer.group.certificate)}\n`);
    if (isPublished) publish(file, request, answer, flags);
  });

/** A mistake in these should not show only after a long count. */
function checkHeading(flags: SolveFlags): void {
  if (flags.title === undefined) throw new UsageError(words('usage-no-title'));
  const fields = { ...HEADING_FLAGS, ...LANGUAGE_FLAG };
  validate(Type.Object(fields), given(flags, fields));
}

function isOfBudget(answer: AnyJustifyAnswer): answer is BudgetAnswer {
  return answer.election.budget !== undefined;
}

function solve(file: BallotFile, request: object): JustifyAnswer | BudgetAnswer {
  const line = new ProgressLine();
  const onDraft = (draft: object): void => {
    const answer = draft as JustifyAnswer | BudgetAnswer;
    if (isOfBudget(answer))
      return line.show(words('progress-cheapest', { cost: moneyText(answer.election, answer.group.cost) }));
    const { size, lowerBound } = answer.group;
    line.show(words('progress-group', { isExact: lowerBound >= size, lowerBound, size }));
  };
  return line.during(words('progress-counting'), () =>
    file.run(OPERATIONS.justify, request, process.stderr.isTTY ? onDraft : undefined),
  ) as JustifyAnswer | BudgetAnswer;
}

function publish(
  file: BallotFile,
  request: JustifyRequest,
  answer: JustifyAnswer | BudgetAnswer,
  flags: SolveFlags,
): void {
  const record = recordOf(file, request, flags);
  requireSameMembers(record, answer);
  if (flags.record !== undefined) save(flags.record, recordText(record));
  if (flags.report !== undefined) save(flags.report, reportOf(file, request, answer, record, flags.language));
  warn(record.warnings?.filter(({ code }) => code === 'no-proof' || code === 'not-provable') ?? []);

  // The organiser sees what readers will see, before publishing it.
  const check = checkOf(JSON.parse(recordText(record)), flags.timeLimitMs);
  if (check.outcome === 'invalid') process.exitCode = EXIT.failed;
  if (flags.json ?? flags.csv) {
    if (check.outcome !== 'proved') warn([worded(check.verdict)]);
    return;
  }
  const paths = [flags.report, flags.record].filter((path) => path !== undefined);
  print('', ...paragraph(words('command-saved-to-check', { paths })), ...verdictLines(check));
}
