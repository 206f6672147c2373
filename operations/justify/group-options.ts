import { say } from '../../messages/message.js';
import type { AnyJustifyRequest } from '../../openapi/justify.js';
import type { GroupOptions } from '../../src/groups/find-group.js';
import { unprocessable } from '../../src/input-error.js';

/** How a request wants its group found. An option that would be ignored is refused. */
export function groupOptionsOf(request: AnyJustifyRequest): GroupOptions {
  const { algorithm = 'auto', delta, group: { axiom = 'jr' } = {} } = request;
  if (request.k === undefined && request.budget !== undefined) {
    if (algorithm !== 'auto' && algorithm !== 'greedy-cc')
      throw unprocessable('seats-only', '/algorithm', say('algorithm-for-seats'));
    if (axiom !== 'jr') throw unprocessable('seats-only', '/group/axiom', say('seats-only', { field: 'group' }));
  }
  if (delta !== undefined && algorithm !== 'quasi-polynomial')
    throw unprocessable('unused-option', '/delta', say('delta-unused'));
  if (axiom !== 'jr' && algorithm !== 'auto')
    throw unprocessable('unused-option', '/algorithm', say('algorithm-past-jr', { axiom: axiom.toUpperCase() }));
  return { algorithm, delta, axiom };
}
