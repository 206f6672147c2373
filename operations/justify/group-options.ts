import type { JustifyRequest } from '../../openapi/justify.js';
import type { GroupOptions } from '../../src/groups/find-group.js';
import { unprocessable } from '../../src/input-error.js';

/** How a request wants its group found. An option that would be ignored is refused. */
export function groupOptionsOf(request: JustifyRequest): GroupOptions {
  const { algorithm = 'auto', delta, group: { axiom = 'jr' } = {} } = request;
  if (delta !== undefined && algorithm !== 'quasi-polynomial') {
    throw unprocessable('unused-option', '/delta', 'Only the algorithm "quasi-polynomial" takes a delta. Remove it.');
  }
  if (axiom !== 'jr' && algorithm !== 'auto') {
    const message = `Only "auto" finds a smallest ${axiom.toUpperCase()} group. Remove "algorithm".`;
    throw unprocessable('unused-option', '/algorithm', message);
  }
  return { algorithm, delta, axiom };
}
