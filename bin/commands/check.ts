import { Command } from 'commander';
import { OPERATIONS } from '../../operations/index.js';
import { inflated } from '../../operations/input/gzip.js';
import { reportOn, unreadable, type RecordReport } from '../../operations/records/report.js';
import { validate } from '../../openapi/validate.js';
import { Deadline } from '../../src/deadline.js';
import { checkSize, field, isRecord, looksLikeJson } from '../../src/formats/text/json.js';
import { enforce, type Limits } from '../../src/limits.js';
import { recordInText } from '../../web/report/record-in.js';
import { COMMAND_TIME_MS, commandLimits, electionIn, readsElection, runOnFile, type Flags } from '../elections.js';
import { EXIT, UsageError } from '../exit.js';
import { bytesOf } from '../files.js';
import { flagOf } from '../flags.js';
import { warn } from '../messages.js';
import { print, printJson } from '../terminal.js';
import { paragraph, spaced } from '../text/layout.js';
import { recordCheckLines } from '../text/record-check.js';

const ONLY_THE_RECORD =
  'This checks the record inside the report, and not the text around it. Compare what follows with what the report shows.';

const command = new Command('check')
  .description('check a published report, a record or a certificate')
  .argument('<file>', 'a report or a record, or the ballots if a certificate follows, or - for standard input')
  .argument('[certificate]', "a certificate, or a whole answer of solve --json, whose group's is checked");

export const checkCommand = readsElection(command)
  .addHelpText(
    'after',
    `
A record holds its own ballots and settings, so it takes only --json and
--time-limit-ms. The exit code is 0 if it is proved that its members won, 1 if
it is not valid, and 3 if it is valid but not proved. Of a report, the record
inside is checked.

A certificate covers JR alone, and not who won. Unless the file or a flag gives
them, k and the quota are the certificate's. A proof that fails is a failure.

Examples:
  justify check result.html
  justify check record.json
  justify check city.pb proof.json`,
  )
  .action((file: string, certificate: string | undefined, flags: Flags) =>
    certificate === undefined ? checkRecord(file, flags) : checkCertificate(file, certificate, flags),
  );

async function checkRecord(path: string, { json, timeLimitMs = COMMAND_TIME_MS, ...others }: Flags): Promise<void> {
  const [unused] = Object.keys(others);
  if (unused) {
    throw new UsageError(
      `A record holds its own settings. Remove ${flagOf(unused)}, or name a certificate after the ballots.`,
    );
  }
  validate(OPERATIONS.checkRecord.request, { timeLimitMs });
  const limits = commandLimits();
  const text = await textOf(path, limits);
  const report = reportOnText(text, limits, timeLimitMs as number);
  process.exitCode = { proved: EXIT.ok, invalid: EXIT.failed, unproved: EXIT.undecided }[report.outcome];
  if (json) printJson(report.check);
  else print(...spaced(isPage(text) && report.claim ? paragraph(ONLY_THE_RECORD) : [], recordCheckLines(report)));
}

const isPage = (text: string): boolean => text.trimStart().startsWith('<');

async function textOf(path: string, limits: Limits): Promise<string> {
  const bytes = await bytesOf(path);
  enforce(limits, 'bytes', bytes.length);
  const text = new TextDecoder().decode(inflated(bytes, limits));
  if (!isPage(text) && !looksLikeJson(text)) {
    throw new UsageError(
      `${path} is no record. Name what --report or --record saved, or the ballots and then a certificate.`,
    );
  }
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

async function checkCertificate(file: string, path: string, flags: Flags): Promise<void> {
  const certificate = await certificateIn(path);
  const { k, quota } = certificate;
  const answer = await runOnFile(OPERATIONS.check, file, flags, (request) => ({
    ...electionIn(request),
    k: request.k ?? k,
    quota: request.quota ?? quota,
    certificate,
  }));
  const { valid, minimum, reason = '', election } = answer;
  process.exitCode = minimum || (valid && certificate.proof === undefined) ? EXIT.ok : EXIT.failed;
  if (flags.json) return printJson(answer);
  const basis = `for k = ${election.k} under the ${election.quota === 'hare' ? 'Hare' : 'Droop'} quota`;
  print(
    ...paragraph(
      valid
        ? `Valid: the members satisfy JR ${basis}. ${minimum ? 'It is proved that no smaller group does.' : reason}`
        : `NOT VALID ${basis}. ${reason}`,
    ),
    ...paragraph(answer.covers),
  );
  warn(answer.warnings);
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
  throw new UsageError(
    `${path} holds no certificate. Name the ballots first, and then what solve --certificate saved.`,
  );
}
