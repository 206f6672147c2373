// Stands in for a solver that ignores its deadline. The body of an order says what it does.
import { parentPort } from 'node:worker_threads';

export default function work({ id, order }) {
  const script = String.fromCharCode(...order.body);
  parentPort.postMessage({
    id,
    remainingMs: script.includes('hang') ? 0 : 60_000,
    draft: script.includes('draft') ? { ok: true, body: 'draft' } : undefined,
  });
  while (script.includes('hang'));
  return { ok: true, mediaType: 'application/json', body: '{}' };
}
