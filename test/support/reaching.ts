import fc from 'fast-check';
import { expect } from 'vitest';

/**
 * Checks a property, and that the generator reaches the cases which make it worth checking. The property returns
 * whether its input was each of those, by name. `effort` multiplies the number of runs.
 */
export function assertReaching(arbitrary, property, effort = 1) {
  const counts = {};
  fc.assert(
    fc.property(arbitrary, (input) => {
      for (const [outcome, met] of Object.entries(property(input)))
        counts[outcome] = (counts[outcome] ?? 0) + Number(met);
    }),
    { numRuns: Math.ceil(effort * fc.readConfigureGlobal().numRuns) },
  );
  expect(
    Object.keys(counts).filter((outcome) => counts[outcome] === 0),
    'outcomes never drawn',
  ).toEqual([]);
}
