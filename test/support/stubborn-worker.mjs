// Stands in for a solver that misbehaves. The body of a task says how.
import process from 'node:process';
import { parentPort } from 'node:worker_threads';

function obey(task) {
  const script = String.fromCharCode(...task.body);
  const hoard = [];
  if (script.includes('crash')) process.exit(1);
  while (script.includes('hoard')) hoard.push(new Array(100_000).fill(hoard));
  while (script.includes('hang'));
  return { ok: true, body: script };
}

export function runTask({ id, task }) {
  const script = String.fromCharCode(...task.body);
  const draft = script.includes('draft') ? { ok: true, body: 'draft' } : undefined;
  parentPort.postMessage({ id, remainingMs: script.includes('hang') ? 0 : 60_000, draft });
  return obey(task);
}

export const runBatch = ({ tasks }) => tasks.map(obey);
