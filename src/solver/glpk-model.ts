import type { Bounds } from '../requirements/requirements.js';

/** GLPK gives wrong answers with larger coefficients, and still calls them optimal. */
export const MOST_COEFFICIENT = 10_000n;

/** A variable and its whole coefficient. A row names each variable at most once. */
export type GlpkTerm = readonly [variable: number, coefficient: number];

export interface GlpkRow extends Bounds {
  readonly terms: readonly GlpkTerm[];
}

/** The first `binaries` variables are 0 or 1, and the next `fractions` lie anywhere between. */
export interface Model {
  readonly binaries: number;
  readonly fractions: number;
  readonly rows: readonly GlpkRow[];
  readonly maximize: readonly GlpkTerm[];
}

/** Bounds how many of these variables are chosen. */
export function countRow(variables: readonly number[], bounds: Bounds = {}): GlpkRow {
  return { terms: variables.map((variable) => [variable, 1]), ...bounds };
}

/** A ballot's variable `y` is at most the number of its candidates that are chosen. */
export function coveredRow(candidates: Iterable<number>, y: number): GlpkRow {
  return { terms: [...countRow([...candidates]).terms, [y, -1]], min: 0 };
}

/** One coefficient for each variable, without the zeros. */
export function termsOf(coefficients: readonly bigint[]): GlpkTerm[] {
  return coefficients.flatMap((coefficient, variable): GlpkTerm[] =>
    coefficient ? [[variable, Number(coefficient)]] : [],
  );
}
