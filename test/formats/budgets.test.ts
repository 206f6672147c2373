import { describe, expect, it } from 'vitest';
import { convert, importFile, justify, type BudgetAnswer } from '../../index.js';
import { admit } from '../../operations/admit.js';
import { execute } from '../../operations/execute.js';
import { OPERATIONS, type OperationName } from '../../operations/index.js';
import { readRequest } from '../../operations/input/request.js';
import { perform } from '../../operations/operation.js';
import { parseQuery } from '../../openapi/query.js';
import { parseMoney } from '../../src/formats/money.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { xlsx } from '../support/files.js';

const CITY = `META
key;value
budget;100
currency;EUR
vote_type;approval
rule;Greedy-Threshold
min_project_score_threshold;2
categories;Parks,roads,Art
budget_per_category;60,50,10
PROJECTS
project_id;cost;name;category;selected
a;50;Orchard;Parks;1
b;20;Pond;parks;0
c;30,5;"Lane; north";Roads;1
d;5;Sign;Roads;2
VOTES
voter_id;vote
1;a,b,c
2;a,b
3;a,c,d
`;
const SETTINGS = { limits: DEFAULT_LIMITS, maxTimeMs: 60_000 };
const rawOf = (file: string, query = '') => ({ body: Buffer.from(file), query: parseQuery(query) });
const send = (name: OperationName, file: string, query = '', accept?: string) =>
  execute(OPERATIONS[name], { ...rawOf(file, query), accept }, SETTINGS);

async function answerTo<Answer = BudgetAnswer>(name: OperationName, file: string, query = ''): Promise<Answer> {
  const outcome = await send(name, file, query);
  if (!outcome.ok) throw new Error(JSON.stringify(outcome));
  return JSON.parse(outcome.body) as Answer;
}

const codesOf = ({ warnings }: { warnings: { code: string }[] }): string[] => warnings.map(({ code }) => code);

describe('a Pabulib file as a budget', () => {
  it('supplies its money, rule, minimum and limits', async () => {
    const read = await importFile(Buffer.from(CITY));
    expect(read.election).toMatchObject({ budget: '100', currency: 'EUR' });
    expect(read.election.candidates?.[2]).toMatchObject({ cost: '30.5', attributes: { cost: '30,5' } });
    expect(read.committee).toEqual({
      rule: 'greedy',
      minSupport: { atLeast: '2' },
      constraints: [
        { attribute: 'category', value: 'Parks', maxCost: '60' },
        { attribute: 'category', value: 'Roads', maxCost: '50' },
      ],
    });
    expect(codesOf(read)).toEqual(['respelled', 'idle-limit']);
  });

  it('gives the declared result, and lets options override field by field', async () => {
    const answer = await answerTo('justify', CITY);
    expect(answer.committee.members).toEqual(['a', 'c']);
    expect(codesOf(answer)).not.toContain('differs-from-file');
    const free = await answerTo('justify', CITY, 'committee={"constraints":[]}');
    expect(free.committee.members).toEqual(['a', 'b']);
    expect(codesOf(free)).not.toContain('differs-from-file');
  });

  it('names the projects on which the declared result differs', async () => {
    const { warnings } = await answerTo('justify', CITY.replace('parks;0', 'parks;1'), 'budget=100.0');
    expect(warnings.find(({ code }) => code === 'differs-from-file')?.message).toMatch(/selects "b"/);
  });

  it('goes to every route that takes an election', async () => {
    const { committee } = await answerTo('justify', CITY);
    const certificate = encodeURIComponent(JSON.stringify(committee.certificate));
    expect(await answerTo('check', CITY, `certificate=${certificate}`)).toMatchObject({ valid: true });
    expect(await answerTo('verify', CITY, 'members=a,c')).toMatchObject({ cost: '80.5' });
    expect(await answerTo('compare', CITY)).toHaveProperty('results.0.members', ['a', 'c']);
    expect(await admit(rawOf(CITY), undefined, SETTINGS)).toMatchObject({ operation: 'justify' });
    for (const name of ['justify', 'compare', 'record', 'listCommittees', 'countCommittees', 'structure'] as const)
      expect(
        codesOf(await answerTo(name, CITY, name === 'record' ? 'k=2&title=City' : 'k=2')).filter(
          (code) => code === 'costs-ignored',
        ),
      ).toHaveLength(1);
  });

  it('leaves no money in a record of seats', async () => {
    const { request } = await answerTo<{ request: { candidates: object[] } }>('record', CITY, 'k=2&title=City');
    expect([request, ...request.candidates].flatMap(Object.keys).join()).not.toMatch(/cost|budget|currency/);
  });

  it.each([
    ['b;20', 'b;0', 13, 'unusable-cost'],
    ['b;20', 'b;', 13, 'unusable-cost'],
    ['budget;100', 'budget;lots', 3, 'unusable-budget'],
    ['60,50,10', '60,50', 9, 'unusable-budget'],
  ])('refuses %s as %s only when a budget is counted', async (good, bad, line, code) => {
    const file = CITY.replace(good, bad);
    expect(codesOf(await importFile(Buffer.from(file)))).toContain(code);
    expect(await send('justify', file, 'k=2')).toMatchObject({ ok: true });
    expect(JSON.stringify(await send('justify', file))).toContain(`"line":${line}`);
    await expect(admit(rawOf(file), undefined, SETTINGS)).rejects.toMatchObject({ fault: { line } });
  });

  it('takes no rule that it does not know', async () => {
    const read = await importFile(Buffer.from(CITY.replace('Greedy-Threshold', 'greedy-custom')));
    expect(read.committee).not.toHaveProperty('rule');
    expect(codesOf(read)).toContain('rule-not-known');
  });

  it('keeps every digit of a query', async () => {
    const query = 'budget=100.000000000000000001&committee={"increment":0.100000000000000000001}';
    expect(await answerTo('import', CITY, query)).toMatchObject({
      election: { budget: '100.000000000000000001' },
      committee: { increment: '0.100000000000000000001' },
    });
  });
});

describe('money as people write it', () => {
  it.each([
    ['12 500 zł', '12500', 'zł'],
    ['2\u00a0500\u202f000 PLN', '2500000', 'PLN'],
    ['€1.234,50', '1234.50', '€'],
    ["CHF 1'200.–", '1200', 'CHF'],
    ['1.200,- €', '1200', '€'],
    ['1.250050E+04', '12500.5', undefined],
    ['$1,234.50', '1234.50', '$'],
  ])('reads %s', (written, amount, currency) => expect(parseMoney(written)).toEqual({ amount, currency }));

  it.each(['1.234', '1,234', '12k', '1,5 mln zł', '-5', '0', '10-20', '€5 PLN', '1.2E+06'])('refuses %s', (written) =>
    expect(() => parseMoney(written)).toThrow(written),
  );

  const withCosts = (a: string, b: string, decimal?: 'comma') =>
    importFile(
      { file: Buffer.from('voter,A,B\nv1,1,0\nv2,0,1\n'), candidates: Buffer.from(`id;cost\nA;${a}\nB;${b}\n`) },
      { decimal },
    );

  it('says that a project without a cost is not on the sheet', async () => {
    const upload = { file: Buffer.from('voter,A,B\nv1,1,0\nv2,0,1\n'), candidates: Buffer.from('id,cost\nA,5\n') };
    const { input, origin } = await readRequest(upload, { budget: 9 }, OPERATIONS.justify.request, DEFAULT_LIMITS);
    expect(() => perform(OPERATIONS.justify, input, { ...SETTINGS, origin })).toThrow(/"B".*does not list it/);
  });

  it('reads the costs in a workbook, where the point of a number is never a thousands mark', async () => {
    const candidates = xlsx([
      ['Name', 'Cost'],
      ['A', 1.234],
      ['B', 25000],
    ]);
    const { election } = await importFile({ file: Buffer.from('voter,A,B\nv1,1,0\nv2,0,1\n'), candidates });
    expect(election.candidates).toMatchObject([{ cost: '1.234' }, { cost: '25000' }]);
  });

  it('lets the column or the option settle an amount, and nothing else', async () => {
    const settled = { candidates: [{ cost: '1234' }, {}] };
    expect((await withCosts('1.234 €', '7,50 EUR')).election).toMatchObject({ ...settled, currency: '€' });
    expect((await withCosts('1.234', '7', 'comma')).election).toMatchObject(settled);
    expect((await withCosts('1.234', '7')).warnings[0].message).toMatch(/line 2.*"A".*1\.234 or 1234.*decimal/);
    expect((await withCosts('5 €', '7 zł')).warnings[0].message).toMatch(/line 3.*one currency/);
  });
});

describe('a budget written as a Pabulib file', () => {
  it('is read back as the same election, with the result of the count', async () => {
    const { election, committee } = await importFile(Buffer.from(CITY));
    const { text, warnings } = convert({ ...election, committee }, 'pabulib');
    expect(warnings).toEqual([]);
    expect(text).toContain('\nc;30.5;2;"Lane; north";1;Roads\nd;5;1;Sign;0;Roads\n');
    expect((await importFile(Buffer.from(text))).committee).toEqual(committee);
    const again = await answerTo('justify', text);
    expect(again.election.digest).toBe(justify({ ...election, k: undefined, budget: 100, committee }).election.digest);
    expect(codesOf(again)).not.toContain('differs-from-file');
    expect(await send('import', CITY, '', 'text/x-pabulib')).toMatchObject({ body: text });
  });

  it('names no rule that would give another result, and rounds no weight', async () => {
    const { election } = await importFile(Buffer.from(CITY));
    const written = convert(election, 'pabulib');
    expect(written.text).toContain('\nrule;unknown\n');
    expect(codesOf(written)).toEqual(['lost-settings']);
    expect(() => convert({ ...election, ballots: [{ approves: ['a'], weight: 1.5 }] }, 'pabulib')).toThrow(/whole/);
    expect(() => convert({ ...election, k: 1 }, 'pabulib')).toThrow(/budget/);
  });
});
