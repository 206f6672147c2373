import type { AnyVerifyAnswer } from '../../openapi/verify.js';
import { toCsv } from './csv.js';

/** A row for each axiom, and then one for each requirement. */
export function verifyCsv({ axioms, requirements = [] }: AnyVerifyAnswer): string {
  return toCsv([
    ...Object.entries(axioms).map(([axiom, { holds, margin, message }]) => ({
      axiom,
      holds,
      margin: margin?.share,
      message,
    })),
    ...requirements.map(({ requirement, holds, message }) => ({
      axiom: requirement,
      holds,
      margin: undefined,
      message,
    })),
  ]);
}
