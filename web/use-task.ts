import { useEffect, useRef, useState } from 'preact/hooks';

export interface TaskState<Value> {
  value?: Value;
  error?: Error;
  isBusy: boolean;
  /** Starts the work, and abandons any that is under way. */
  start: (work: (signal: AbortSignal) => Promise<Value>) => void;
  /** Asks the work to stop. What it then returns is kept. */
  stop: () => void;
}

/** Asynchronous work whose result is dropped when `subject` changes, so that it never describes other inputs. */
export function useTask<Value>(subject: unknown): TaskState<Value> {
  const [state, setState] = useState<{ subject?: unknown; value?: Value; error?: Error; isBusy: boolean }>({
    isBusy: false,
  });
  const current = useRef<{ controller: AbortController; subject: unknown }>(null);
  useEffect(() => {
    if (current.current?.subject !== subject) current.current?.controller.abort();
  }, [subject]);

  const start: TaskState<Value>['start'] = (work) => {
    current.current?.controller.abort();
    const mine = (current.current = { controller: new AbortController(), subject });
    const finish = (end: { value?: Value; error?: Error }): unknown =>
      current.current === mine && setState({ ...end, subject, isBusy: false });
    setState({ subject, isBusy: true });
    work(mine.controller.signal).then(
      (value) => finish({ value }),
      (error: Error) => finish({ error }),
    );
  };
  return {
    ...(state.subject === subject ? state : { isBusy: false }),
    start,
    stop: () => current.current?.controller.abort(),
  };
}
