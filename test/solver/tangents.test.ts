import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sum } from '../../src/arithmetic.js';
import { WHOLE_SEAT } from '../../src/proofs/row.js';
import { buildElection } from '../../src/election/build.js';
import { Random } from '../../src/random.js';
import { RULES } from '../../src/rules/index.js';
import { Tangents } from '../../src/solver/tangents.js';
import { elections } from '../support/elections.js';
import { assertReaching } from '../support/reaching.js';

test("the engine's exact tangents are the checker's, for weights of any size", () => {
  assertReaching(
    fc.tuple(elections(), fc.constantFrom('pav', 'slav', 'cc'), fc.noBias(fc.nat())),
    ([request, rule, seed]) => {
      const random = new Random(seed);
      const digits = random.below(17);
      const ballots = request.ballots.map((ballot) => ({
        approves: ballot.approves ?? ballot,
        weight: String(1 + Math.floor(random.next() * 10 ** digits)),
      }));
      const { election } = buildElection({ ...request, ballots });
      const { curve } = RULES[rule].objective(election);
      if (!curve) return {};
      const tangents = new Tangents(curve);
      const point = Int32Array.from(election.candidates, () => (random.below(5) * WHOLE_SEAT) / 4);
      for (const { cut, row } of tangents.allAt(point)) expect(row()).toEqual(tangents.parts.tangent(cut.part, point));
      const bits = (sum(curve.weights) * sum(curve.worths)).toString(2).length;
      return { small: bits < 20, justFits: bits > 49 && bits <= 53, tooLarge: bits > 53 };
    },
    4,
  );
});
