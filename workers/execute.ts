import { failureOf, type Allowance, type Outcome, type TaskOrder } from './order.js';
import { readOrder } from './request.js';
import { TASKS } from './tasks/index.js';
import { perform, type Observer, type Task } from './tasks/task.js';

export interface Listener extends Pick<Observer, 'onStart'> {
  onDraft?: (draft: Outcome) => void;
}

/** Turns a request's bytes into its answer's text. */
export async function execute(
  order: TaskOrder,
  allowance: Allowance,
  { onStart, onDraft }: Listener = {},
): Promise<Outcome> {
  const startedAt = performance.now();
  const task: Task = TASKS[order.task];
  const write = (answer: object): Outcome => writeAnswer(task, answer, order.accept);
  try {
    const { input, origin } = await readOrder(order, task.request, allowance.limits);
    const observer = { onStart, onDraft: onDraft && ((draft: object) => onDraft(write(draft))) };
    return write(perform(task, input, { ...allowance, ...observer, origin, startedAt }));
  } catch (error) {
    return failureOf(error);
  }
}

export function writeAnswer(task: Task, answer: object, accept = 'application/json'): Outcome {
  const write = task.writers?.[accept];
  if (!write) return { ok: true, mediaType: 'application/json', body: JSON.stringify(answer) };
  // A table has no place for warnings, so their codes travel beside it.
  const { warnings = [] } = answer as { warnings?: { code: string }[] };
  return {
    ok: true,
    mediaType: accept,
    body: write(answer as Record<string, unknown>),
    warnings: warnings.map(({ code }) => code),
  };
}
