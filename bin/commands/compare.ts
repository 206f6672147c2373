import { Command, Option } from 'commander';
import { Type } from 'typebox';
import { Strict } from '../../openapi/common.js';
import {
  CompareRequest,
  type AnyCompareAnswer,
  type BudgetCompareAnswer,
  type CompareAnswer,
} from '../../openapi/compare.js';
import { validate } from '../../openapi/validate.js';
import { OPERATIONS } from '../../operations/index.js';
import { countsBudget, takesBudget } from '../budget.js';
import { auditsFor, ComparisonTable } from '../comparison-table.js';
import { openFile, readsElection, type BallotFile } from '../elections.js';
import { EXIT, exitCodeOf, UsageError } from '../exit.js';
import { filesIn, isFolder } from '../files.js';
import { addFlags, given } from '../flags.js';
import { examples, help } from '../help.js';
import { complain, explainError, warn } from '../messages.js';
import type { Names } from '../names.js';
import { committeeOf, requestToCompare, takesRequirements, type RequirementFlags } from '../requirements.js';
import { words } from '../style.js';
import { print, printJson } from '../terminal.js';
import { comparisonLines } from '../text/comparison.js';
import { fundingComparisonLines } from '../text/funding-comparison.js';

const { rules, axioms } = CompareRequest.properties;
const SEATS = Type.Array(Type.Integer({ minimum: 1 }), {
  minItems: 1,
  description: help('compare-seats'),
});
const OWN_FLAGS = Strict({ rules, axioms, k: Type.Optional(SEATS) });

/** The gravest first. */
const EXIT_ORDER: readonly number[] = [EXIT.broken, EXIT.badInput, EXIT.undecided, EXIT.failed];

interface CompareFlags extends RequirementFlags {
  csv?: boolean;
  k?: number[];
  axioms?: string[];
}

type FileComparison = { file: string; k?: number } & (
  { answer: AnyCompareAnswer; names: Names } | { error: string; exitCode: number }
);

const command = new Command('compare')
  .description(help('compare'))
  .argument('<files...>', help('compare-files'))
  .addOption(new Option('--csv', help('compare-csv')).conflicts('json'));

export const compareCommand = readsElection(takesRequirements(takesBudget(addFlags(command, { rules, axioms }))), {
  k: SEATS,
})
  .addHelpText(
    'after',
    examples(
      [
        'justify compare votes.csv -k 5',
        'justify compare city.pb',
        'justify compare elections/ -k 5,10,20 --rules av,pav,equal-shares > rules.csv',
      ],
      'compare-notes',
    ),
  )
  .action(async (paths: string[], flags: CompareFlags) => {
    // A mistake in these would otherwise be reported once for each file.
    validate(OWN_FLAGS, given(flags, OWN_FLAGS.properties));
    const hasManyFiles = paths.length > 1 || isFolder(paths[0]);
    if (hasManyFiles && flags.weights) throw new UsageError(words('usage-weights-for-many'));
    if (hasManyFiles || flags.csv || (flags.k?.length ?? 0) > 1) return compareMany(paths, flags);

    const file = await open(paths[0], flags, true);
    const answer = compare(file, flags, flags.k?.[0]);
    process.exitCode = exitCodeFor(answer);
    if (flags.json) return printJson(answer);
    print(...(isOfBudget(answer) ? fundingComparisonLines(answer, file.names) : comparisonLines(answer, file.names)));
    warn(answer.warnings, file.names);
  });

function isOfBudget(answer: AnyCompareAnswer): answer is BudgetCompareAnswer {
  return answer.election.budget !== undefined;
}

function compare(file: BallotFile, flags: CompareFlags, k: number | undefined): CompareAnswer | BudgetCompareAnswer {
  const request = { ...file.request, committee: committeeOf(file, flags) };
  return file.run(OPERATIONS.compare, {
    ...requestToCompare(request),
    ...given({ ...flags, k }, OWN_FLAGS.properties),
  }) as CompareAnswer | BudgetCompareAnswer;
}

/** A file is read once, for any number of seats. The first of them sets aside the rules of its budget. */
function open(path: string, flags: CompareFlags, mayAsk = false): Promise<BallotFile> {
  return openFile(path, { ...flags, k: flags.k?.[0] }, CompareRequest, mayAsk);
}

/** Rows are written as they come, so that a long run which is stopped keeps what it has. */
async function compareMany(paths: string[], flags: CompareFlags): Promise<void> {
  const table = new ComparisonTable(flags.axioms);
  const entries: object[] = [];
  const exitCodes = new Set<number>();
  for await (const compared of comparisonsOf(paths, flags)) {
    const { file, k } = compared;
    const isMisfit = 'answer' in compared && !table.takes(compared.answer);
    const entry = isMisfit ? { error: words('usage-seats-and-budgets'), exitCode: EXIT.badInput } : compared;
    const place = k === undefined ? file : `${file}, k = ${k}`;
    if ('error' in entry) complain(`${place}: ${entry.error}`.split('\n'));
    exitCodes.add('error' in entry ? entry.exitCode : exitCodeFor(entry.answer));
    if (flags.json) {
      entries.push('error' in entry ? { file, k, error: entry.error } : { file, k, answer: entry.answer });
      continue;
    }
    if ('error' in entry) table.addFailure(file, k, entry.error);
    else {
      table.add(file, entry.answer);
      warn(entry.answer.warnings, entry.names, place);
    }
  }
  if (flags.json) printJson(entries);
  else table.flush();
  process.exitCode = EXIT_ORDER.find((code) => exitCodes.has(code)) ?? EXIT.ok;
}

async function* comparisonsOf(paths: string[], flags: CompareFlags): AsyncGenerator<FileComparison> {
  const failure = (file: string, error: unknown, k?: number): FileComparison => ({
    file,
    k,
    error: explainError(error, { flags }).join('\n'),
    exitCode: exitCodeOf(error),
  });
  for (const file of paths) {
    try {
      if (isFolder(file)) {
        yield* comparisonsOf(filesIn(file, flags.candidates), flags);
        continue;
      }
      const opened = await open(file, flags);
      // All rows share their columns, so no file chooses its own axioms.
      const axioms = auditsFor(countsBudget(opened.request), flags.axioms);
      for (const k of flags.k ?? [undefined]) {
        try {
          const answer = compare(opened, { ...flags, axioms }, k);
          const seats = isOfBudget(answer) ? undefined : answer.election.k + (answer.vacant ?? 0);
          yield { file, k: seats, answer, names: opened.names };
        } catch (error) {
          yield failure(file, error, k);
        }
      }
    } catch (error) {
      yield failure(file, error);
    }
  }
}

function exitCodeFor({ results }: AnyCompareAnswer): number {
  const statuses = results.map(({ status }) => status);
  if (statuses.includes('unknown')) return EXIT.undecided;
  return statuses.includes('infeasible') ? EXIT.failed : EXIT.ok;
}
