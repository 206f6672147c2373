// Stands in for a solver that ignores its deadline. It answers any order but an empty one.
import { parentPort } from 'node:worker_threads';

export default function work({ id, order }) {
  parentPort.postMessage({ id, remainingMs: order.body.length > 0 ? 60_000 : 0 });
  while (order.body.length === 0);
  return { ok: true, mediaType: 'application/json', body: '{}' };
}
