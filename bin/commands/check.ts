import { Command } from 'commander';
import { OPERATIONS } from '../../operations/index.js';
import { inflated } from '../../operations/input/gzip.js';
import { reportOn, unreadable, type RecordReport } from '../../operations/records/report.js';
import { validate } from '../../openapi/validate.js';
import { Deadline } from '../../src/deadline.js';
import { checkSize, field, isRecord, looksLikeJson } from '../../src/formats/text/json.js';
import { enforce, type Limits } from '../../src/limits.js';
import { recordInText } from '../../web/report/record-in.js';
import { takesBudget } from '../budget.js';
import { COMMAND_TIME_MS, commandLimits, electionIn, openFile, readsElection, type Flags } from '../elections.js';
import { EXIT, UsageError } from '../exit.js';
import { bytesOf } from '../files.js';
import { examples, help } from '../help.js';
import { warn } from '../messages.js';
import { committeeOf, takesMinimum } from '../requirements.js';
import { words } from '../style.js';
import { print, printJson } from '../terminal.js';
import { paragraph, spaced } from '../text/layout.js';
import { moneyText } from '../text/money.js';
import { recordCheckLines } from '../text/record-check.js';

const command = new Command('check')
  .description(help('check'))
  .argument('<file>', help('check-file'))
  .argument('[certificate]', help('check-certificate'));

export const checkCommand = readsElection(takesMinimum(takesBudget(command)))
  .addHelpText(
    'after',
    examples(
      ['justify check result.html', 'justify check record.json', 'justify check city.pb proof.json'],
      'check-notes',
    ),
  )
  .action((file: string, certificate: string | undefined, flags: Flags) =>
    certificate === undefined ? checkRecord(file, flags) : checkCertificate(file, certificate, flags),
  );

async function checkRecord(path: string, { json, timeLimitMs = COMMAND_TIME_MS, ...others }: Flags): Promise<void> {
  const [unused] = Object.keys(others);
  if (unused) throw new UsageError(words('usage-flag-with-record', { unused }));
  validate(OPERATIONS.checkRecord.request, { timeLimitMs });
  const limits = commandLimits();
  const text = await textOf(path, limits);
  const report = reportOnText(text, limits, timeLimitMs as number);
  process.exitCode = { proved: EXIT.ok, invalid: EXIT.failed, unproved: EXIT.undecided }[report.outcome];
  if (json) printJson(report.check);
  else
    print(
      ...spaced(
        isPage(text) && report.claim ? paragraph(words('checker-only-the-record')) : [],
        recordCheckLines(report),
      ),
    );
}

const isPage = (text: string): boolean => text.trimStart().startsWith('<');

async function textOf(path: string, limits: Limits): Promise<string> {
  const bytes = await bytesOf(path);
  enforce(limits, 'bytes', bytes.length);
  const text = new TextDecoder().decode(inflated(bytes, limits));
  if (!isPage(text) && !looksLikeJson(text)) throw new UsageError(words('usage-no-record', { path }));
  return text;
}

function reportOnText(text: string, limits: Limits, timeLimitMs: number): RecordReport {
  checkSize(isPage(text) ? text.slice(text.indexOf('<script')) : text, limits);
  try {
    return reportOn(recordInText(text), limits, Deadline.after(timeLimitMs));
  } catch (error) {
    if (error instanceof SyntaxError) return unreadable();
    throw error;
  }
}

async function checkCertificate(ballots: string, path: string, flags: Flags): Promise<void> {
  const certificate = await certificateIn(path);
  const { k, quota } = certificate;
  const file = await openFile(ballots, flags, OPERATIONS.check.request);
  const isForSeats = certificate.budget === undefined;
  // A Pabulib file's own rules are those of its budget.
  const request = isForSeats && file.format === 'pabulib' ? electionIn(file.request) : file.request;
  const answer = file.run(OPERATIONS.check, {
    ...electionIn(request),
    committee: committeeOf({ ...file, request }, flags),
    // A request has at least one seat, even if its minimum leaves them all empty.
    ...(isForSeats && { k: request.k ?? (k === 0 ? 1 : k), quota: request.quota ?? quota }),
    certificate,
  });
  const { valid, minimum, election } = answer;
  process.exitCode = minimum || (valid && certificate.proof === undefined) ? EXIT.ok : EXIT.failed;
  if (flags.json) return printJson(answer);
  const verdict =
    election.k === undefined
      ? words('command-budget-certificate', { valid, budget: moneyText(election, String(election.budget)) })
      : words('command-certificate', { valid, minimum, k: election.k, quota: election.quota });
  print(
    ...paragraph(`${verdict} ${file.names.words(answer.sentences ?? [])}`),
    ...paragraph(words('certificate-covers')),
  );
  warn(answer.warnings, file.names);
}

async function certificateIn(path: string): Promise<Record<string, unknown>> {
  const text = new TextDecoder().decode(await bytesOf(path));
  try {
    const json: unknown = JSON.parse(text);
    const certificate = field(field(json, 'group'), 'certificate') ?? json;
    if (isRecord(certificate) && 'digest' in certificate) return certificate;
  } catch {
    // The same cure as below.
  }
  throw new UsageError(words('usage-no-certificate', { path }));
}
