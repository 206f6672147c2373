import { Command } from 'commander';
import { field, isRecord } from '../../src/formats/text/json.js';
import { OPERATIONS } from '../../operations/index.js';
import { electionIn, readsElection, runOnFile, type Flags } from '../elections.js';
import { EXIT, UsageError } from '../exit.js';
import { bytesOf } from '../files.js';
import { print, printJson, warn } from '../terminal.js';

const command = new Command('check')
  .description('check a certificate against the ballots')
  .argument('<file>', 'ballots in any format, or - for standard input')
  .argument('<certificate>', "a certificate, or a whole answer of solve --json, whose group's is checked");

export const checkCommand = readsElection(command)
  .addHelpText(
    'after',
    `
Unless the file or a flag gives them, k and the quota are the certificate's. A proof that fails is a failure.

Example:
  justify solve city.pb -k 20 --certificate proof.json
  justify check city.pb proof.json`,
  )
  .action(async (file: string, path: string, flags: Flags) => {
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
      valid
        ? `Valid: the members satisfy JR ${basis}. ${minimum ? 'It is proved that no smaller group does.' : reason}`
        : `NOT VALID ${basis}. ${reason}`,
    );
    warn(answer.warnings);
  });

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
