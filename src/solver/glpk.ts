import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { GLPK, LP } from 'glpk.js/node';
import { range } from '../arithmetic.js';
import type { Deadline } from '../deadline.js';
import { isWithin } from '../requirements/requirements.js';
import type { Model, GlpkRow, GlpkTerm } from './glpk-model.js';
import { startSolver } from './start-solver.js';
import { inOutsideSolver } from './solver-calls.js';

let started: GLPK | undefined;

/** GLPK starts at its first use. It comes only as an ES module, so package.json pins the version that this adapts. */
export function glpk(): GLPK {
  if (started) return started;
  const filename = createRequire(import.meta.url).resolve('glpk.js/node');
  const asCommonJs = readFileSync(filename, 'utf8')
    .replace('import("module")', 'require("module")')
    .replaceAll('import.meta.url', 'require("url").pathToFileURL(__filename).href')
    .replace(/export\{(\w+) as default\}/, 'module.exports = $1');
  started = startSolver<GLPK>(filename, asCommonJs);
  return started;
}

const LONGEST_SECONDS = 2e6;

interface GlpkSolution {
  /** The binaries that are 1, ascending. */
  chosen: number[];
  /** False when time ran out before a proof. */
  optimal: boolean;
}

/** GLPK's best answer, or null when it proves that there is none. Throws `OutOfTime` when it has neither. */
export function solve(model: Model, deadline: Deadline): GlpkSolution | null {
  deadline.check();
  // GLPK aborts on a row with no variable, and gives up on one whose bounds cross.
  if (model.rows.some(isContradiction)) return null;
  const rows = model.rows.filter((row) => row.terms.length > 0);
  const { result } = inOutsideSolver(() =>
    glpk().solve(toProgram(model, rows), {
      msglev: glpk().GLP_MSG_OFF,
      presol: true,
      tmlim: Math.min(LONGEST_SECONDS, Math.max(0.001, deadline.remainingMs / 1000)),
    }),
  );
  if (result.status === glpk().GLP_NOFEAS) return null;
  if (result.status !== glpk().GLP_OPT && result.status !== glpk().GLP_FEAS) deadline.expire();
  const chosen = range(model.binaries).filter((variable) => result.vars[nameOf(variable)] > 0.5);
  return { chosen, optimal: result.status === glpk().GLP_OPT };
}

function isContradiction(row: GlpkRow): boolean {
  return row.terms.length === 0 ? !isWithin(0, row) : (row.min ?? -Infinity) > (row.max ?? Infinity);
}

function toProgram({ binaries, fractions, maximize }: Model, rows: readonly GlpkRow[]): LP {
  const objective = new Map<number, number>(range(binaries + fractions).map((variable) => [variable, 0]));
  for (const [variable, coefficient] of maximize) objective.set(variable, coefficient);
  return {
    name: 'justify',
    objective: { direction: glpk().GLP_MAX, name: 'objective', vars: [...objective].map(toVariable) },
    subjectTo: rows.map((row, i) => ({ name: `r${i}`, vars: row.terms.map(toVariable), bnds: toBounds(row) })),
    bounds: range(fractions).map((i) => ({ name: nameOf(binaries + i), type: glpk().GLP_DB, lb: 0, ub: 1 })),
    binaries: range(binaries).map(nameOf),
  };
}

function toBounds({ min, max }: GlpkRow): LP['subjectTo'][number]['bnds'] {
  const bounds = { lb: min ?? 0, ub: max ?? 0 };
  if (min === undefined) return { ...bounds, type: max === undefined ? glpk().GLP_FR : glpk().GLP_UP };
  if (max === undefined) return { ...bounds, type: glpk().GLP_LO };
  return { ...bounds, type: min === max ? glpk().GLP_FX : glpk().GLP_DB };
}

function toVariable([variable, coefficient]: GlpkTerm): { name: string; coef: number } {
  return { name: nameOf(variable), coef: coefficient };
}

/** Never an id: a long name aborts GLPK. */
function nameOf(variable: number): string {
  return `x${variable}`;
}
