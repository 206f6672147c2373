import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import * as library from '../../index.js';
import { boardElection } from '../../openapi/examples.js';
import { WITHIN_JR } from '../../src/rules/compared.js';
import { ALL_RULES, KNOWN_RULES } from '../../openapi/rules.js';
import { shareTime } from '../../operations/compare/share-time.js';
import { AUDIT_NAMES } from '../../src/axioms/index.js';
import { Deadline } from '../../src/deadline.js';
import { drawn } from '../support/elections.js';
import { eventually, startService } from '../support/service.js';
import { afterChecks, codesOf, justify, run } from '../support/tasks.js';

const split = {
  k: 3,
  ballots: [
    { approves: ['a', 'b', 'c'], weight: '6.5' },
    { approves: ['=d'], weight: 4 },
  ],
  candidates: ['a', 'b', 'c', '=d'],
};

test('the figures and differences are those of a count by hand', () => {
  expect(run('compare', { ...split, rules: ['av', 'pav'], axioms: ['jr'] })).toMatchObject({
    results: [
      { approvals: '19.5', approvalsLost: '0', represented: '6.5', pavScore: '11.916667', axioms: { jr: false } },
      {
        gains: ['=d'],
        loses: ['c'],
        approvalsLost: '2.5',
        represented: '10.5',
        pavScore: '13.75',
        axioms: { jr: true },
      },
    ],
    baseline: 'av',
    agreed: ['a', 'b'],
    disputed: [
      { id: 'c', electedBy: ['av'] },
      { id: '=d', electedBy: ['pav'] },
    ],
    warnings: [],
  });
});

test.each([
  [drawn('ic', 40, 9, 0.25, 4), undefined],
  [drawn('2d', 40, 9, 0.3, 4), { axiom: 'ejr+' }],
  [boardElection, { balance: { attribute: 'gender' }, exclude: ['Amir'] }],
])('every rule has the members of /justify and the verdicts of /verify (%#)', (election, committee) => {
  const axioms = [...AUDIT_NAMES];
  const { results } = run('compare', { ...election, committee, rules: [...KNOWN_RULES], axioms });
  expect(results.map(({ rule }) => rule)).toEqual(KNOWN_RULES);
  for (const result of results) {
    const { members, status } = justify({ ...election, committee: { ...committee, rule: result.rule } }).committee;
    const findings = Object.entries(run('verify', { ...election, members, axioms }).axioms);
    const verdicts = Object.fromEntries(findings.map(([axiom, { holds }]) => [axiom, holds]));
    expect(result).toMatchObject({ members, status, finished: true, axioms: verdicts });
  }
});

test('a rule without a committee says why, and the next one is the baseline', () => {
  const committee = { exclude: ['=d'], axiom: 'none' };
  const answer = run('compare', { ...split, committee, rules: ['justifying-group', 'av'] });
  expect(answer).toMatchObject({ baseline: 'av', agreed: ['a', 'b', 'c'], disputed: [] });
  expect(answer.results[0]).toMatchObject({
    status: 'infeasible',
    members: null,
    message: expect.stringMatching(/^No committee/),
  });
  expect(answer.results[0].approvals).toBeUndefined();
});

test('out of time, whatever is called finished is right, and the rest is named', () => {
  const request = { ...drawn('ic', 60, 14, 0.2, 6), rules: ['pav', 'cc', 'seqphragmen', 'justifying-group'] };
  const whole = run('compare', request).results;
  const seen = new Set();
  for (const checks of [0, 3, 10, 30, 100]) {
    const { results, warnings } = afterChecks(checks, () => run('compare', request));
    results.forEach(({ rule, finished, members, message }, i) => {
      seen.add(finished);
      if (finished) expect(members).toEqual(whole[i].members);
      else
        expect([message, warnings.at(-1).message]).toEqual([
          expect.stringMatching(/^Time ran out/),
          expect.stringContaining(rule),
        ]);
    });
    if (checks === 0) expect(codesOf({ warnings })).toContain('time-limit');
  }
  expect(seen.size).toBe(2);
});

test.each([
  [[Infinity, 1, 200, Infinity], [false, true, true, false], true],
  [[500, 1, 1], [true, true, true], false],
  [[990], [true], false],
])('tasks that need %j ms share a second', (needs, finished, missed) => {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  const deadline = Deadline.after(1000);
  const results = shareTime([...needs.keys()], deadline, (task, { remainingMs }) => {
    now += Math.min(needs[task], remainingMs);
    return { finished: needs[task] <= remainingMs };
  });
  clock.mockRestore();
  expect([...results.values()].map((result) => result.finished)).toEqual(finished);
  expect([deadline.missed, now <= 1000]).toEqual([missed, true]);
});

describe('over HTTP', () => {
  let service;
  beforeAll(async () => void (service = await startService()));
  afterAll(() => service.close());

  test('/compare and /rules answer as the library does', async () => {
    expect((await service.http.post('/compare').send(split).expect(200)).body).toEqual(library.compare(split));
    const { body } = await service.http.get('/rules').expect(200);
    expect(body).toEqual(library.listRules());
    expect(body.rules.map(({ name }) => name)).toEqual(KNOWN_RULES);
    expect(body.rules[1]).toMatchObject({ name: 'av', kind: 'optimizing', guarantee: null });
  });

  test('a file goes in, and CSV comes out in which names stay text', async () => {
    const { text } = await service.http
      .post('/compare?k=1&rules=av,seqcc&axioms=jr')
      .set('accept', 'text/csv')
      .type('text/csv')
      .send('voter,=a,b\nv1,1,0\nv2,1,1')
      .expect(200);
    expect(text.trim().split('\r\n').slice(1)).toEqual([
      `1,"av","optimal",yes,"'=a","","","2","0","2","2","2",yes,`,
      `1,"seqcc","feasible",yes,"'=a","","","2","0","2","2","2",yes,`,
    ]);
  });

  test('an unknown rule gets the list of known ones', async () => {
    const { body } = await service.http
      .post('/compare')
      .send({ ...split, rules: ['av', 'stv'] })
      .expect(400);
    expect(body.errors).toMatchObject([
      { pointer: '/rules/1', message: `Must be one of: ${[...ALL_RULES, WITHIN_JR].join(', ')}.` },
    ]);
  });

  test('a job with "rules" is a comparison', async () => {
    const request = { ...split, rules: ['av', 'cc'], committee: { axiom: 'none' } };
    const { id } = (await service.http.post('/jobs').send(request).expect(202)).body;
    await eventually(async () =>
      expect((await service.http.get(`/jobs/${id}`)).body.result).toEqual(library.compare(request)),
    );
  });
});
