import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Highs, Model } from 'highs';
import type { Deadline } from '../deadline.js';
import { startSolver } from './start-solver.js';
import { inOutsideSolver } from './solver-calls.js';

let started: Highs | undefined;

/** HiGHS starts at its first use, since most counts need none. */
export function highs(): Highs {
  if (started) return started;
  const { resolve } = createRequire(import.meta.url);
  const compiled = new WebAssembly.Module(readFileSync(resolve('highs/runtime')));
  const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void =>
    receive(new WebAssembly.Instance(compiled, imports));
  started = startSolver<Highs>(resolve('highs'), readFileSync(resolve('highs'), 'utf8'), { instantiateWasm });
  return started;
}

/** The sum of `values` times the variables at `indices` is at least `min`. */
export interface LpRow {
  readonly indices: readonly number[];
  readonly values: readonly number[];
  readonly min: number;
  readonly max?: number;
}

/** `multipliers` has one for each row: the duals of an optimum, or a ray that shows there is none. */
export type LpAnswer =
  | { status: 'optimal'; value: number; variables: Float64Array; multipliers: Float64Array; sums: Float64Array }
  | { status: 'infeasible'; multipliers: Float64Array }
  | { status: 'failed' };

/** A linear program on HiGHS that stays warm between changes. It only ever proposes: nothing trusts its answers. */
export class Lp {
  /** Simplex iterations so far. Unlike time, they are the same on any machine. */
  iterations = 0;
  private readonly model: Model = highs().createModel();

  /** Maximizes the sum of `gains` times the variables. */
  constructor(gains: readonly number[], lower: readonly number[], upper: readonly number[]) {
    this.model.options.set({ output_flag: false, presolve: 'off', simplex_scale_strategy: 0 });
    this.model.addVars(lower, upper);
    this.model.changeColsCost(
      { kind: 'range', from: 0, to: gains.length - 1 },
      gains.map((gain) => -gain),
    );
  }

  addRows(rows: readonly LpRow[]): void {
    const starts = new Int32Array(rows.length + 1);
    rows.forEach(({ indices }, i) => (starts[i + 1] = starts[i] + indices.length));
    const [indices, values] = [new Int32Array(starts[rows.length]), new Float64Array(starts[rows.length])];
    rows.forEach((row, i) => {
      indices.set(row.indices, starts[i]);
      values.set(row.values, starts[i]);
    });
    this.model.addRows({
      lower: new Float64Array(rows.map(({ min }) => min)),
      upper: new Float64Array(rows.map(({ max = Infinity }) => max)),
      matrix: {
        format: 'csr',
        numRows: rows.length,
        numCols: this.model.getDimensions().numCols,
        starts,
        indices,
        values,
      },
    });
  }

  deleteRows(indices: readonly number[]): void {
    if (indices.length > 0) this.model.deleteRows({ kind: 'set', indices });
  }

  setBounds(indices: readonly number[], lower: readonly number[], upper: readonly number[]): void {
    if (indices.length > 0) this.model.changeColsBounds({ kind: 'set', indices }, lower, upper);
  }

  solve(deadline: Deadline): LpAnswer {
    const { model } = this;
    const { optimal, infeasible, timeLimit } = highs().constants.modelStatus;
    deadline.check();
    model.options.set('time_limit', Math.min(1e9, model.getRunTime() + deadline.remainingMs / 1000 + 0.001));
    const hasRun = inOutsideSolver(() => model.raw.run()).status >= 0;
    const status = model.getModelStatus();
    if (status === timeLimit) deadline.expire();
    if (hasRun) this.iterations += Number(model.info.get('simplex_iteration_count'));
    if (hasRun && status === optimal) {
      const { colValue, rowDual, rowValue } = model.getSolution();
      return {
        status: 'optimal',
        value: -model.getObjectiveValue(),
        variables: colValue,
        multipliers: rowDual,
        sums: rowValue,
      };
    }
    const ray = hasRun && status === infeasible ? model.raw.getDualRay().value : undefined;
    if (ray) return { status: 'infeasible', multipliers: ray.values };
    model.clearSolver();
    return { status: 'failed' };
  }

  /** The garbage collector does not free a model. */
  dispose(): void {
    this.model.dispose();
  }
}
