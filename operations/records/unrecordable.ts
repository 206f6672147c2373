import { say } from '../../messages/message.js';
import type { AnyJustifyRequest } from '../../openapi/justify.js';
import { unprocessable } from '../../src/input-error.js';

/** The record format has no place for these fields, and its checker would not judge them. */
export function refuseBoards({ k, budget, committee = {}, candidates = [] }: AnyJustifyRequest): void {
  if (k === undefined && budget !== undefined)
    throw unprocessable('not-recordable', '/budget', say('record-of-budget'));
  const sitting = candidates.findIndex((entry) => typeof entry === 'object' && entry.sitting !== undefined);
  const pointer =
    (committee.minSupport && '/committee/minSupport') ??
    (committee.terms && '/committee/terms') ??
    (sitting >= 0 && `/candidates/${sitting}/sitting`);
  if (pointer) throw unprocessable('not-recordable', pointer, say('record-of-board'));
}
