import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import * as library from '../index.js';
import { boardElection } from '../openapi/examples.js';

test('the exports are these, and stay', () => {
  expect(Object.keys(library).sort()).toEqual([
    'InputError',
    'checkCertificate',
    'checkRecord',
    'compare',
    'convert',
    'countCommittees',
    'createRecord',
    'findStructure',
    'generate',
    'importFile',
    'justify',
    'listCommittees',
    'listRules',
    'threshold',
    'verify',
  ]);
});

test('a file goes in, and a certificate that checks comes out', async () => {
  const election = { ...(await library.importFile(Buffer.from('voter,a,b\nv1,1,0\nv2,1,1'))).election, k: 1 };
  const { certificate } = library.justify({ ...election, proof: true }).group;
  expect(library.checkCertificate({ ...election, certificate })).toMatchObject({ valid: true, minimum: true });
});

test('a refusal is an InputError, and the limits are the caller’s', () => {
  expect(() => library.justify({ ...boardElection, k: 0 })).toThrow(library.InputError);
  expect(() => library.justify(boardElection, { ballots: 2 })).toThrow(/2 ballots/);
});

test('a file is bytes of either kind, and never a path', async () => {
  const { buffer } = new TextEncoder().encode('voter,a\nv1,1');
  expect((await library.importFile(buffer)).election.ballots).toEqual([['a']]);
  await expect(library.importFile('votes.csv')).rejects.toThrow(/^\/file: .*readFileSync/);
  await expect(library.importFile({ file: buffer, candidates: 'people.csv' })).rejects.toThrow(library.InputError);
});

test('it loads no HTTP, thread or queue code', () => {
  const { metafile } = buildSync({
    entryPoints: ['index.ts'],
    bundle: true,
    write: false,
    metafile: true,
    packages: 'external',
    format: 'esm',
  });
  const imported = Object.values(metafile.inputs).flatMap(({ imports }) => imports.map(({ path }) => path));
  expect(imported).toContain('glpk.js/node');
  expect(imported.join()).not.toMatch(/fastify|piscina|bullmq|ioredis|pino|node:(http|net|worker)|routes\//);
});
