let crossings: Int32Array = new Int32Array(1);

/** `counter` goes up whenever this thread enters or leaves HiGHS or GLPK, so it is odd while one of them runs. */
export function countSolverCallsIn(counter: Int32Array): void {
  crossings = counter;
}

/** For a call into a solver that never looks at our deadline, so that another thread can see that it is stuck. */
export function inOutsideSolver<T>(call: () => T): T {
  Atomics.add(crossings, 0, 1);
  try {
    return call();
  } finally {
    Atomics.add(crossings, 0, 1);
  }
}
