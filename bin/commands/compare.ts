import { Command, Option } from 'commander';
import { Type } from 'typebox';
import { Strict } from '../../openapi/common.js';
import { CompareRequest, type CompareAnswer } from '../../openapi/compare.js';
import { validate } from '../../openapi/validate.js';
import { OPERATIONS } from '../../operations/index.js';
import { compareColumns, compareRows } from '../../operations/output/compare-csv.js';
import { toCsv } from '../../operations/output/csv.js';
import { AXIOMS } from '../../src/axioms/audit.js';
import { isRecord } from '../../src/formats/text/json.js';
import { electionIn, openFile, opening, readsElection } from '../elections.js';
import { EXIT, explainError, UsageError } from '../exit.js';
import { filesIn, isFolder } from '../files.js';
import { addFlags, given } from '../flags.js';
import { committeeOf, takesRequirements, type RequirementFlags } from '../requirements.js';
import { print, printable, printJson, table, warn, write } from '../terminal.js';

const { rules, axioms } = CompareRequest.properties;
const SEATS = Type.Array(Type.Integer({ minimum: 1 }), {
  minItems: 1,
  description: "One number of seats or several, such as 5,10,20. By default, each file's own.",
});
const OWN_FLAGS = Strict({ rules, axioms, k: Type.Optional(SEATS) });

/** The gravest first. */
const EXIT_ORDER: readonly number[] = [EXIT.broken, EXIT.badInput, EXIT.undecided, EXIT.failed];

interface CompareFlags extends RequirementFlags {
  csv?: boolean;
  k?: number[];
  axioms?: string[];
}

type Entry = { file: string; k?: number } & ({ answer: CompareAnswer } | { error: string; exitCode: number });

const command = new Command('compare')
  .description('set several voting rules side by side, on one election or on many')
  .argument('<files...>', 'ballot files in any format, folders of them, or - for standard input')
  .addOption(
    new Option('--csv', 'Print a row for each file, k and rule, as several elections always do.').conflicts('json'),
  );

export const compareCommand = readsElection(takesRequirements(addFlags(command, { rules, axioms })), { k: SEATS })
  .addHelpText(
    'after',
    `
The time limit is for each file and k.

Examples:
  justify compare votes.csv -k 5
  justify compare elections/ -k 5,10,20 --rules av,seqphragmen,equal-shares > rules.csv`,
  )
  .action(async (paths: string[], flags: CompareFlags) => {
    // A mistake in these would otherwise be reported once for each file.
    validate(OWN_FLAGS, given(flags, OWN_FLAGS.properties));
    const hasManyFiles = paths.length > 1 || isFolder(paths[0]);
    if (hasManyFiles && flags.weights)
      throw new UsageError('--weights holds the stakes of one election. Name one file.');
    if (hasManyFiles || flags.csv || (flags.k?.length ?? 0) > 1) return compareMany(paths, flags);

    const answer = (await comparer(paths[0], flags))(flags.k?.[0]);
    process.exitCode = exitCodeOf(answer);
    if (flags.json) return printJson(answer);
    print(...report(answer));
    warn(answer.warnings);
  });

/** Reads a file once, for any number of seats. */
async function comparer(file: string, flags: CompareFlags): Promise<(k?: number) => CompareAnswer> {
  const run = await openFile(OPERATIONS.compare, file, { ...flags, k: undefined });
  return (k) =>
    run((request) => ({
      ...electionIn(request),
      ...given({ ...flags, k }, OWN_FLAGS.properties),
      committee: requirementsIn(committeeOf(request, flags)),
    }));
}

/** A request file for /justify also says how to elect, and here the rules say that. */
function requirementsIn(committee: unknown): unknown {
  if (!isRecord(committee)) return committee;
  return Object.fromEntries(
    Object.entries(committee).filter(([field]) => !['rule', 'maximize', 'method'].includes(field)),
  );
}

/** Rows are written as they come, so that a long run which is stopped keeps what it has. */
async function compareMany(paths: string[], flags: CompareFlags): Promise<void> {
  // All rows share their columns, so no file chooses its own axioms.
  const audits = [...new Set(flags.axioms ?? AXIOMS)];
  const columns = ['file', ...compareColumns(audits)];
  const header = toCsv([], columns);
  if (!flags.json) write(header);
  const entries: object[] = [];
  const exitCodes = new Set<number>();
  for await (const entry of entriesOf(paths, { ...flags, axioms: audits })) {
    const { file, k } = entry;
    const place = k === undefined ? file : `${file}, k = ${k}`;
    if ('error' in entry) process.stderr.write(`justify: ${printable(`${place}: ${entry.error}`)}\n`);
    exitCodes.add('error' in entry ? entry.exitCode : exitCodeOf(entry.answer));
    if (flags.json) {
      entries.push('error' in entry ? { file, k, error: entry.error } : entry);
      continue;
    }
    const rows = 'error' in entry ? [{ k, status: 'error', message: entry.error }] : compareRows(entry.answer);
    const filed = rows.map((row) => ({ file, ...row }));
    write(toCsv(filed, columns).slice(header.length));
    if ('answer' in entry)
      warn(entry.answer.warnings.map(({ code, message }) => ({ code, message: `${place}: ${message}` })));
  }
  if (flags.json) printJson(entries);
  process.exitCode = EXIT_ORDER.find((code) => exitCodes.has(code)) ?? EXIT.ok;
}

async function* entriesOf(paths: string[], flags: CompareFlags): AsyncGenerator<Entry> {
  const failure = (file: string, error: unknown, k?: number): Entry => {
    const { message, exitCode } = explainError(error);
    return { file, k, error: message, exitCode };
  };
  for (const file of paths) {
    try {
      if (isFolder(file)) {
        yield* entriesOf(filesIn(file, flags.candidates), flags);
        continue;
      }
      const compare = await comparer(file, flags);
      for (const k of flags.k ?? [undefined]) {
        try {
          const answer = compare(k);
          yield { file, k: answer.election.k, answer };
        } catch (error) {
          yield failure(file, error, k);
        }
      }
    } catch (error) {
      yield failure(file, error);
    }
  }
}

function exitCodeOf({ results }: CompareAnswer): number {
  const statuses = results.map(({ status }) => status);
  if (statuses.includes('unknown')) return EXIT.undecided;
  return statuses.includes('infeasible') ? EXIT.failed : EXIT.ok;
}

function report({ election, results, baseline, agreed, disputed }: CompareAnswer): string[] {
  const elected = results.filter(({ members }) => members);
  const notes = results.flatMap(({ rule, message }) => (message ? [`${rule}: ${message}`] : []));
  if (baseline === null) return [...opening(election), '', ...notes];

  const audits = Object.keys(elected[0].axioms ?? {}).map((axiom) => axiom.toUpperCase());
  const figures = table(
    ['Rule', 'Approvals', 'Lost', 'Represented', 'PAV score', ...audits],
    elected.map(({ rule, finished, approvals = '', approvalsLost = '', represented = '', pavScore = '', axioms }) => [
      finished ? rule : `${rule} (unfinished)`,
      approvals,
      approvalsLost,
      represented,
      pavScore,
      ...Object.values(axioms ?? {}).map((holds) => (holds === null ? 'unknown' : holds ? 'holds' : 'FAILS')),
    ]),
  );
  const differences = table(
    ['Id', 'Name', ...elected.map(({ rule }) => rule)],
    disputed.map(({ id, name = '', electedBy }) => [
      id,
      name,
      ...elected.map(({ rule }) => (electedBy.includes(rule) ? 'sits' : '-')),
    ]),
  );
  return [
    ...opening(election),
    '',
    ...figures,
    '',
    'Lost: approvals fewer than the most approved candidates have. Represented: the voters who approve a member.',
    '',
    `In every committee: ${agreed.join(', ') || 'nobody'}`,
    ...(disputed.length > 0 ? ['', ...differences] : []),
    ...(notes.length > 0 ? ['', ...notes] : []),
  ];
}
