import { say } from '../../messages/message.js';
import type { JustifyRequest } from '../../openapi/justify.js';
import type { GroupOptions } from '../../src/groups/find-group.js';
import { unprocessable } from '../../src/input-error.js';

/** How a request wants its group found. An option that would be ignored is refused. */
export function groupOptionsOf(request: JustifyRequest): GroupOptions {
  const { algorithm = 'auto', delta, group: { axiom = 'jr' } = {} } = request;
  if (delta !== undefined && algorithm !== 'quasi-polynomial')
    throw unprocessable('unused-option', '/delta', say('delta-unused'));
  if (axiom !== 'jr' && algorithm !== 'auto')
    throw unprocessable('unused-option', '/algorithm', say('algorithm-past-jr', { axiom: axiom.toUpperCase() }));
  return { algorithm, delta, axiom };
}
