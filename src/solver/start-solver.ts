import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { compileFunction, createContext, runInContext } from 'node:vm';

const NODE_GLOBALS = [
  'Buffer',
  'TextDecoder',
  'TextEncoder',
  'URL',
  'clearTimeout',
  'performance',
  'process',
  'setTimeout',
];

/**
 * Starts a solver in the middle of a synchronous count. HiGHS and GLPK each export an async function, which in fact
 * waits for nothing. So its CommonJS `source` runs in a context whose promises settle before `runInContext` returns.
 */
export function startSolver<Solver>(filename: string, source: string, options?: object): Solver {
  const context = createContext({ options }, { microtaskMode: 'afterEvaluate' });
  const builtIns = runInContext('Object.getOwnPropertyNames(globalThis)', context) as string[];
  // All but the promises are ours, so that the solver knows our arrays, and we its errors.
  const shared = [...builtIns, ...NODE_GLOBALS].filter((name) => name in globalThis && !/^(Promise|eval)$/.test(name));
  const module = { exports: {} };
  const scope: Record<string, unknown> = {
    ...Object.fromEntries(shared.map((name) => [name, Reflect.get(globalThis, name)])),
    module,
    exports: module.exports,
    require: createRequire(filename),
    __filename: filename,
    __dirname: dirname(filename),
  };
  const define = compileFunction(source, Object.keys(scope), { filename, parsingContext: context });
  Reflect.apply(define, undefined, Object.values(scope));
  context.start = module.exports;
  runInContext('start(options).then((ready) => { solver = ready; }, (error) => { cause = error; })', context);
  const { solver, cause } = context as { solver?: Solver; cause?: unknown };
  if (!solver) throw new Error(`The solver in ${filename} did not start.`, { cause });
  return solver;
}
