import type { VerifyAnswer } from '../../openapi/verify.js';
import { toCsv } from './csv.js';

/** A row for each axiom, and then one for each requirement. */
export function verifyCsv({ axioms, requirements = [] }: VerifyAnswer): string {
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
