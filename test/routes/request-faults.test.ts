import { afterAll, expect, test } from 'vitest';
import { justify, type InputError } from '../../index.js';
import { JustifyRequest } from '../../openapi/justify.js';
import { startService } from '../support/service.js';

const { http, close } = await startService();
afterAll(close);

const SHEET = 'voter,Park,Pool,"Bikes, racks",[Old]\nv1,1,0,1,1\nv2,1,1,0,1\n';

test.each([
  ['ignoreColumns=Bikes%2C%20racks', ['Park', 'Pool', '[Old]']],
  ['ignoreColumns=Bikes%2c+racks,Pool', ['Park', '[Old]']],
  ['ignoreColumns=Bikes%2C%20racks&ignoreColumns=Pool', ['Park', '[Old]']],
  [`ignoreColumns=${encodeURIComponent('["Bikes, racks","Pool"]')}`, ['Park', '[Old]']],
  ['ignoreColumns=Park,Pool', ['Bikes, racks', '[Old]']],
  ['ignoreColumns=%5BOld%5D', ['Park', 'Pool', 'Bikes, racks']],
  ['candidateColumns=Bikes%2C%20racks', ['Bikes, racks']],
])('%s leaves %j', async (query, candidates) => {
  const { body } = await http.post(`/import?${query}`).type('text/csv').send(SHEET).expect(200);
  expect(body.election.candidates.map((candidate) => candidate.id ?? candidate)).toEqual(candidates);
});

test('a list of rules is divided at any comma', async () => {
  const { body } = await http.post('/compare?k=1&rules=av%2Cpav').type('text/csv').send(SHEET).expect(200);
  expect(body.results.map(({ rule }) => rule)).toEqual(['av', 'pav']);
});

function faultOf(fields) {
  try {
    return justify({ k: 1, ballots: [['a']], ...fields });
  } catch (error) {
    return (error as InputError).fault;
  }
}

const onTop = Object.keys(JustifyRequest.properties);
const within = Object.keys(JustifyRequest.properties.committee.properties);

test.each(within.filter((field) => !onTop.includes(field)))('a top-level %s is pointed to committee', (field) => {
  expect(faultOf({ [field]: 1 })).toMatchObject({
    pointer: `/${field}`,
    message: expect.stringContaining(`committee.${field}`),
  });
});

test.each(onTop.filter((field) => !within.includes(field)))('committee.%s is pointed to the top level', (field) => {
  expect(faultOf({ committee: { [field]: 1 } })).toMatchObject({
    pointer: `/committee/${field}`,
    messageCode: 'field-belongs-on-top',
  });
});

test.each([
  [{ k: 0 }, /^Must be >= 1\./],
  [{ k: 'two' }, /^Must be a whole number\./],
  [{ ballots: undefined }, /^"ballots" is required\. \w/],
  [{ seats: 2 }, /^Unknown field "seats"\. The fields here are: /],
])('%j is refused in words', (fields, words) => {
  expect(faultOf(fields).message).toMatch(words);
});
