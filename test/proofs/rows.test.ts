import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range, sum } from '../../src/arithmetic.js';
import { blocRow } from '../../src/proofs/bloc-row.js';
import { WHOLE_SEAT } from '../../src/proofs/row.js';
import { CurveParts } from '../../src/proofs/tangent-row.js';
import { buildElection } from '../../src/election/build.js';
import { Random } from '../../src/random.js';
import { RULES } from '../../src/rules/index.js';
import { AXIOMS, overlapping } from '../support/axioms.js';
import { subsets } from '../support/oracle.js';
import { setsMeeting } from '../support/questions.js';
import { assertReaching } from '../support/reaching.js';

// A refutation may name any point and any bloc, so rows must hold for those that no search would choose.

const at = ({ constant, candidates, values }, members) =>
  constant + sum(values.filter((_, i) => members.includes(candidates[i])));

const anyPoint = (m, random) =>
  new Int32Array(m).map(() => [0, 0, WHOLE_SEAT, random.below(WHOLE_SEAT), random.below(2000)][random.below(5)]);

test.each(AXIOMS)('the row of any bloc holds for every %s set', (axiom) => {
  const property = ([request, seed]) => {
    const [{ election }, random, all] = [buildElection(request), new Random(seed), range(request.candidates.length)];
    const sets = setsMeeting(request, { axiom, size: 1 + random.below(request.k) }, [[]]);
    const rows = range(40).flatMap(() => {
      const level = axiom === 'jr' ? 1 : 1 + random.below(3);
      const shared = random.sample(all, axiom === 'ejr+' ? 1 : level);
      const tooFew = axiom === 'pjr' ? random.sample(all, random.below(level)) : undefined;
      return blocRow(election, { shared, level, tooFew }, anyPoint(all.length, random)) ?? [];
    });
    const margins = rows.flatMap((row) => sets.map((members) => at(row, members)));
    expect(margins.filter((margin) => margin < 0n)).toEqual([]);
    return { tight: margins.includes(0n) };
  };
  assertReaching(fc.tuple(overlapping, fc.nat()), property, 0.5);
});

test.each(['pav', 'slav', 'cc'])('the tangents at any points bound the value by %s', (rule) => {
  const property = ([request, seed]) => {
    const [{ election }, random, m] = [buildElection(request), new Random(seed), request.candidates.length];
    const objective = RULES[rule].objective(election);
    const parts = new CurveParts(objective.curve);
    const rows = parts.all.map((part) => parts.tangent(part, anyPoint(m, random)));
    const margins = subsets(range(m), request.k).map(
      (members) => sum(rows.map((row) => at(row, members))) - objective.valueOf(members),
    );
    expect(margins.filter((margin) => margin < 0n)).toEqual([]);
    return { tight: margins.includes(0n) };
  };
  assertReaching(fc.tuple(overlapping, fc.nat()), property);
});
