// Stands in for a solver that misbehaves. The body of a task says how.
import process from 'node:process';
import { parentPort } from 'node:worker_threads';

function obey(task) {
  const script = String.fromCharCode(...task.body);
  const hoard = [];
  if (script.includes('crash')) process.exit(1);
  while (script.includes('hoard')) hoard.push(new Array(100_000).fill(hoard));
  while (script.includes('hang'));
  if (script.includes('slow')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
  return { ok: true, body: script };
}

export function runTask({ id, task, solverCalls }) {
  const script = String.fromCharCode(...task.body);
  if (script === 'hang') Atomics.add(solverCalls, 0, 1);
  const draft = script.includes('draft') ? { ok: true, body: 'draft' } : undefined;
  parentPort.postMessage({ id, remainingMs: /hang|slow/.test(script) ? 0 : 60_000, draft });
  return obey(task);
}

export const runBatch = ({ tasks }) => tasks.map(obey);
