import { afterAll, beforeAll, expect, test } from 'vitest';
import { startService } from '../support/service.js';

const CSV = 'Correo,Quay,Mill\nkim@x.test,jep,eip\nlou@x.test,jep,jep\n';

let service;
beforeAll(async () => (service = await startService()) && undefined);
afterAll(() => service.close());

const post = async (path) => (await fetch(service.url + path, { method: 'POST', body: CSV })).json();

test('a refusal shows the table, and the query corrects it', async () => {
  const refused = await post('/import');
  expect(refused).toMatchObject({ status: 422, table: { rows: [{ 0: 'kim@x.test' }, { 0: 'lou@x.test' }] } });
  expect(refused.errors[0]).not.toHaveProperty('table');
  const { election, table } = await post('/import?approveMarks=jep&headerRows=1');
  expect(election.ballots).toEqual([['Quay'], ['Quay', 'Mill']]);
  expect(table.columns.map(({ role }) => role)).toEqual(['voter', 'candidate', 'candidate']);
});

test.each(['/justify?k=1', '/records?k=1&title=Fund'])('%s names no voter', async (path) => {
  const answer = JSON.stringify(await post(`${path}&approveMarks=jep`));
  expect(answer).toContain('"Quay"');
  expect(answer).not.toContain('x.test');
});
