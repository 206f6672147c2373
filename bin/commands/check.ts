import { Command } from 'commander';
import { OPERATIONS } from '../../operations/index.js';
import { answerOf } from '../../operations/records/check.js';
import { field, isRecord } from '../../src/formats/text/json.js';
import { takesBudget } from '../budget.js';
import { electionIn, openFile, readsElection, type Flags } from '../elections.js';
import { EXIT, UsageError } from '../exit.js';
import { bytesOf } from '../files.js';
import { examples, help } from '../help.js';
import { warn } from '../messages.js';
import { checkFile } from '../records.js';
import { committeeOf, takesMinimum } from '../requirements.js';
import { words } from '../style.js';
import { print, printJson } from '../terminal.js';
import { paragraph } from '../text/layout.js';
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

async function checkRecord(path: string, { json, timeLimitMs, ...others }: Flags): Promise<void> {
  const [unused] = Object.keys(others);
  if (unused) throw new UsageError(words('usage-flag-with-record', { unused }));
  const { check } = await checkFile(path, timeLimitMs as number | undefined);
  process.exitCode = { proved: EXIT.ok, invalid: EXIT.failed, unproved: EXIT.undecided }[check.outcome];
  if (json) printJson(answerOf(check));
  else print(...recordCheckLines(check));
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
