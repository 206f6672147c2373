import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Deadline } from '../../src/deadline.js';
import { buildElection } from '../../src/election/build.js';
import { purchases } from '../../src/rules/add1.js';
import { QuickPurchases } from '../../src/rules/quick-purchases.js';
import { allowedOutcomes, budgetElections, costOf, countBudget, everySet, satisfies } from '../support/budgets.js';
import { drawn, elections } from '../support/elections.js';
import { approves, exact, hits, weigh } from '../support/oracle.js';
import { assertReaching } from '../support/reaching.js';
import { afterChecks, codesOf, justify, refusalOf, run } from '../support/tasks.js';

const under = (request, changes) =>
  JSON.parse(JSON.stringify({ ...request, committee: { ...request.committee, ...changes } }));
const sorted = (members) => members && members.toSorted();
const weighted = (...ballots) => ballots.map(([weight, ...approves]) => ({ approves, weight }));
const idsIn = ({ candidates }) => candidates.map(({ id }) => id);

test('each rule funds what its definition funds, and the group is a cheapest justifying set', () => {
  assertReaching(
    budgetElections(),
    (request) => {
      const answer = justify(request);
      const { committee, group } = answer;
      const costs = everySet(idsIn(request)).flatMap((set) =>
        satisfies(request, set, 'jr') ? [costOf(request, set)] : [],
      );
      const least = costs.reduce((a, b) => (b < a ? b : a));
      expect([group.status, exact(group.cost), exact(group.leastCost), costOf(request, group.members)]).toEqual([
        'optimal',
        least,
        least,
        least,
      ]);
      const { budget, candidates, ballots } = request;
      expect(run('check', { budget, candidates, ballots, certificate: group.certificate }).valid).toBe(true);

      const { funded, closing, share } = countBudget(request);
      expect(committee.members).toEqual(funded);
      if (!funded) return { infeasible: committee.status === 'infeasible' && committee.conflict.length > 0 };
      expect(exact(committee.cost)).toBe(costOf(request, funded));
      if (share) expect(Number(committee.share) / share).toBeCloseTo(1, 7);
      expect(committee.rounds.filter(({ completion }) => completion === 'requirements').map(({ id }) => id)).toEqual(
        closing,
      );
      const verdicts = ['jr', 'ejr+'].map((axiom) => satisfies(request, funded, axiom));
      expect(Object.values(run('verify', { ...request, members: funded }).axioms).map(({ holds }) => holds)).toEqual(
        verdicts,
      );
      expect(['fails-jr', 'fails-ejr-plus'].map((code) => codesOf(answer).includes(code))).toEqual([
        !verdicts[0],
        verdicts[0] && !verdicts[1],
      ]);
      return {
        closing: closing.length > 0,
        failsJr: !verdicts[0],
        failsEjrPlus: verdicts[0] && !verdicts[1],
        raised: share > (1.001 * Number(budget) * 1e30) / Number(weigh(ballots)),
        cheaperThanGreedy: group.cost !== justify({ ...request, algorithm: 'greedy-cc' }).group.cost,
      };
    },
    5,
  );
});

test('each proposer is told what a recount and the money show', () => {
  assertReaching(
    budgetElections(),
    (request) => {
      const { committee, candidates } = justify({ ...request, explain: true });
      const { members } = committee;
      if (!members) return {};
      const { include = [], exclude = [] } = request.committee;
      const withoutAxiom = countBudget(under(request, { axiom: 'none' })).funded;
      const said = new Set();
      const leftAfter = (count) => exact(request.budget) - costOf(request, members.slice(0, count));
      for (const { id, whyNot } of candidates.filter(({ id }) => !members.includes(id))) {
        const instead = exclude.includes(id) ? null : countBudget(under(request, { include: [...include, id] })).funded;
        expect(sorted(whyNot.instead)).toEqual(sorted(instead));
        expect(whyNot.blockedBy.includes('/committee/axiom')).toBe(withoutAxiom.includes(id));
        for (const { code, data } of whyNot.sentences) {
          said.add(code);
          if (data.cost) expect(exact(data.cost)).toBe(costOf(request, [id]));
          if (code === 'unfunded-too-late') expect(exact(data.cost)).toBeGreaterThan(exact(data.left));
          if (code === 'unfunded-after-end') expect(costOf(request, [data.last])).toBeGreaterThan(exact(data.left));
          if (code === 'unfunded-unaffordable')
            expect(Number(data.left)).toBeLessThanOrEqual(Number(data.cost) * (1 + 1e-8));
          if (code === 'unfunded-spent-on')
            for (const { data: paid } of data.payments.filter(({ code }) => code === 'payment-for'))
              expect(request.ballots.some((ballot) => approves(ballot, id) && approves(ballot, paid.candidate))).toBe(
                true,
              );
          if (code !== 'unfunded-too-late' && code !== 'unfunded-passed-over') continue;
          const turn = [...members, null].findIndex((_, count) => leftAfter(count) === exact(data.left));
          expect(turn).toBeGreaterThanOrEqual(0);
          expect(
            allowedOutcomes(request).some((outcome) =>
              [...members.slice(0, turn), id].every((one) => outcome.includes(one)),
            ),
          ).toBe(false);
        }
      }
      for (const { id, reason } of committee.seats)
        if (reason === 'representation') expect(withoutAxiom).not.toContain(id);
      const rare = ['too-late', 'passed-over', 'after-end', 'unaffordable', 'spent-on', 'blocked', 'tied', 'too-dear'];
      return Object.fromEntries(rare.map((kind) => [kind, said.has(`unfunded-${kind}`)]));
    },
    3,
  );
});

test.each([
  ['greedy', 'av', 'none'],
  ['greedy', 'av', 'jr'],
  ['equal-shares-with-av-completion', 'equal-shares-with-av-completion', 'none'],
])('with every cost 1, %s is %s with the axiom %s, and the audits agree', (rule, twin, axiom) => {
  fc.assert(
    fc.property(elections({ quotas: ['hare'] }), ({ k, ballots, candidates }) => {
      const approved = candidates.filter((id) => ballots.some((ballot) => approves(ballot, id)));
      fc.pre(approved.length >= k);
      const seats = { k, ballots, candidates: approved };
      const money = { budget: k, ballots, candidates: approved.map((id) => ({ id, cost: 1 })) };
      const [ofSeats, ofMoney] = [
        justify({ ...seats, committee: { rule: twin, axiom } }),
        justify({ ...money, committee: { rule, axiom } }),
      ];
      expect(ofMoney.group.size).toBe(ofSeats.group.size);
      // Within JR, "av" looks for the best committee as a whole, and "greedy" goes in rounds.
      if (axiom === 'none') expect(sorted(ofMoney.committee.members)).toEqual(sorted(ofSeats.committee.members));
      else expect(run('verify', { ...seats, members: ofMoney.committee.members }).axioms.jr.holds).toBe(true);
      const members = approved.slice(-k);
      const verdicts = (election) =>
        Object.values(run('verify', { ...election, members, axioms: ['jr', 'ejr+'] }).axioms).map(({ holds }) => holds);
      expect(verdicts(money)).toEqual(verdicts(seats));
    }),
  );
});

test('a quick trial buys what an exact one buys, or gives up', () => {
  assertReaching(
    fc.tuple(budgetElections(['none', 'small', 'nearTies', 'tokens']), fc.noBias(fc.integer({ min: 1, max: 12 }))),
    ([request, halves]) => {
      const { election } = buildElection(request);
      const running = [...election.candidates.keys()].filter((project) => election.supporters.sizeOf(project) > 0);
      const share = { units: election.budget.amount * BigInt(halves), divisor: 2n * election.total };
      const quick = new QuickPurchases(election, running).with(share);
      const slow = purchases(election, running, share, Deadline.after(Infinity));
      const isCutShort =
        quick?.reduce((cost, project) => cost + election.budget.costs[project], 0n) > election.budget.amount;
      if (quick) expect(quick).toEqual(isCutShort ? slow.slice(0, quick.length) : slow);
      return { gaveUp: !quick, bought: quick?.length > 2 };
    },
    10,
  );
});

test('a search that is cut short gives a true bound, and never guesses at a round', () => {
  const { candidates, ballots } = drawn('ic', 200, 30, 0.12, 1);
  const request = {
    budget: 4000,
    ballots,
    candidates: candidates.map((id, i) => ({ id, cost: 100 + ((i * 53) % 170) })),
  };
  const whole = justify(request);
  const bounds = new Set();
  for (let checks = 0; checks < 400; checks += 9) {
    const { group, committee } = afterChecks(checks, () => justify(request));
    expect(exact(group.leastCost) <= exact(whole.group.cost) && exact(whole.group.cost) <= exact(group.cost)).toBe(
      true,
    );
    expect(committee.members).toEqual(committee.status === 'unknown' ? null : whole.committee.members);
    bounds.add(group.leastCost);
  }
  expect(bounds.size).toBeGreaterThan(2);
  const { committee } = afterChecks(3, () =>
    justify({ ...request, committee: { rule: 'equal-shares-add1', increment: 0.01 } }),
  );
  expect(committee).toMatchObject({ status: 'unknown', message: expect.stringContaining('"increment"') });
});

describe('a small town', () => {
  const town = {
    budget: 100,
    candidates: Object.entries({ hall: 70, pool: 30, orchard: 25, bench: 5 }).map(([id, cost]) => ({ id, cost })),
    ballots: weighted([6, 'hall', 'pool'], [1, 'hall'], [3, 'orchard']),
  };

  test('a comparison says who gains and who loses', () => {
    const { results, disputed } = run('compare', town);
    expect(results).toMatchObject([
      {
        rule: 'greedy',
        axiom: 'none',
        members: ['hall', 'pool'],
        cost: '100',
        unrepresented: '3',
        axioms: { jr: false },
      },
      { rule: 'greedy', axiom: 'jr', members: ['hall', 'orchard'], cost: '95', betterOff: '3', worseOff: '6' },
      { rule: 'equal-shares-add1u', axioms: { jr: true, 'ejr+': true } },
    ]);
    expect(disputed.find(({ id }) => id === 'pool').electedBy).toEqual(['greedy']);
  });

  test('an audit says when the projects cost too much', () => {
    const answer = run('verify', { ...town, members: ['hall', 'pool', 'orchard'] });
    expect([answer.cost, answer.overBudget, codesOf(answer)]).toEqual(['125', true, ['over-budget']]);
  });

  test('a ballot that asks for too much is void', () => {
    const answer = justify({ ...town, maxBallotCost: '99.5' });
    expect([answer.election.totalWeight, codesOf(answer)]).toEqual(['4', ['void-ballots']]);
  });

  test('a certificate holds for these costs alone', () => {
    const { certificate } = justify(town).committee;
    const isValid = (changes) => run('check', { ...town, certificate, ...changes }).valid;
    const dearer = town.candidates.map((project) => ({ ...project, cost: project.cost + 1 }));
    expect([{}, { budget: 101 }, { candidates: dearer }, { k: 2 }].map(isValid)).toEqual([true, false, false, false]);
    expect(hits(town.ballots[2], certificate.members)).toBe(1);
  });

  test.each([
    [{ quota: 'droop' }, '/quota'],
    [{ algorithm: 'tree' }, '/algorithm'],
    [{ group: { axiom: 'ejr+' } }, '/group/axiom'],
    [{ candidates: [...town.candidates, { id: 'old', sitting: true }] }, '/candidates/4/sitting'],
    [{ candidates: [...town.candidates, 'free'] }, '/candidates/4/cost'],
    ...Object.entries({
      rule: 'pav',
      axiom: 'ejr+',
      maximize: 'approvals',
      method: 'ilp',
      terms: [],
      increment: 2,
    }).map(([field, value]) => [{ committee: { [field]: value } }, `/committee/${field}`]),
    [{ k: 2, committee: { rule: 'greedy' } }, '/committee/rule'],
  ])('%j is refused at %s', (changes, pointer) => {
    expect(refusalOf(() => justify({ ...town, ...changes }))).toMatchObject({ kind: 'meaning', pointer });
  });
});

test('a stored certificate of version 2 is valid', () => {
  expect(run('check', JSON.parse(readFileSync('test/fixtures/certificate-v2.json', 'utf8'))).valid).toBe(true);
});
