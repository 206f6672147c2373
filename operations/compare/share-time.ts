import { Deadline, unlessOutOfTime } from '../../src/deadline.js';

/** The part of the time that all first attempts together may take. */
const FIRST_ATTEMPTS = 0.25;

/**
 * Runs tasks so that a hard one cannot starve the easy ones. Each gets a short first attempt, and those that need
 * longer start again and share the rest. An attempt has a deadline of its own, whose `missed` speaks of it alone.
 */
export function shareTime<Task, Result extends { finished: boolean }>(
  tasks: readonly Task[],
  deadline: Deadline,
  attempt: (task: Task, deadline: Deadline, earlier?: Result) => Result,
): Map<Task, Result> {
  const results = new Map<Task, Result>();
  const unfinished = (): Task[] => tasks.filter((task) => !results.get(task)?.finished);
  const shortMs = (deadline.remainingMs * FIRST_ATTEMPTS) / tasks.length;
  const grantedMs = new Map<Task, number>();
  const grant = (task: Task, ms: number): void => {
    if (ms <= (grantedMs.get(task) ?? -1)) return;
    grantedMs.set(task, ms);
    results.set(task, attempt(task, Deadline.after(ms), results.get(task)));
  };
  for (const task of tasks) grant(task, Math.min(unfinished().length === 1 ? Infinity : shortMs, deadline.remainingMs));
  unfinished().forEach((task, turn, waiting) => grant(task, deadline.remainingMs / (waiting.length - turn)));
  // The caller's deadline must know, or a request that was only given a slice of its time would count as done.
  if (unfinished().length > 0) unlessOutOfTime(() => deadline.expire());
  return results;
}
