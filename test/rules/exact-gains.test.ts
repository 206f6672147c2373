import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../src/arithmetic.js';
import { buildElection } from '../../src/election/build.js';
import { outsidersOf } from '../../src/election/election.js';
import { Random } from '../../src/random.js';
import { gainsInPlaceOf } from '../../src/rules/exact-gains.js';
import { OPTIMIZING_NAMES, RULES } from '../../src/rules/index.js';
import { elections } from '../support/elections.js';

test.each(OPTIMIZING_NAMES)("%s: a gain in a member's place is what the committee's value would grow by", (rule) => {
  fc.assert(
    fc.property(elections(), fc.noBias(fc.nat()), (request, seed) => {
      const [{ election }, random] = [buildElection(request), new Random(seed)];
      const objective = RULES[rule].objective(election);
      const members = random.sample(range(election.candidates.length), election.k);
      const gainsFor = gainsInPlaceOf(objective, members);
      members.forEach((member, seat) => {
        const rivals = outsidersOf(election, members).filter(() => random.next() < 0.8);
        const [gains, others] = [gainsFor(member, rivals), members.toSpliced(seat, 1)];
        for (const candidate of [member, ...rivals])
          expect(gains[candidate]).toBe(objective.valueOf([...others, candidate]) - objective.valueOf(others));
      });
    }),
  );
});
