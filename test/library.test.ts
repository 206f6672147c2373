import { execFileSync } from 'node:child_process';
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
    'createReport',
    'findStructure',
    'generate',
    'importFile',
    'justify',
    'listBudgetRules',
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
  expect(imported).toContain('ajv');
  expect(imported.join()).not.toMatch(/fastify|piscina|bullmq|ioredis|pino|node:(http|net|worker)|routes\//);
});

/** Every script and WebAssembly module that a new process has loaded once it has run this code. */
function loadedBy(code) {
  const script = `
    import { Session } from 'node:inspector';
    const loaded = [];
    const session = new Session();
    session.connect();
    session.on('Debugger.scriptParsed', ({ params }) => loaded.push(params.url));
    session.post('Debugger.enable');
    const { justify } = await import('./dist/index.js');
    ${code};
    console.log(loaded.filter((url) => /node_modules|^wasm:|^node:https?$/.test(url)).join('\\n'));`;
  return execFileSync(process.execPath, ['--input-type=module'], { input: script, encoding: 'utf8' });
}

const SERVICE_PACKAGES = /fastify|node:http|ioredis|bullmq|piscina|observablehq|linkedom|\/d3/;
const cycle = {
  k: 3,
  ballots: [
    ['a', 'b'],
    ['b', 'c'],
    ['c', 'd'],
    ['d', 'e'],
    ['e', 'a'],
  ],
};

test('importing it loads no solver, and no HTTP, Redis or chart package', () => {
  const loaded = loadedBy('');
  expect(loaded).toMatch(/node_modules\/ajv/);
  expect(loaded).not.toMatch(SERVICE_PACKAGES);
  expect(loaded).not.toMatch(/highs|glpk|^wasm:/m);
});

test.each([
  [{ committee: { rule: 'equal-shares' } }, []],
  [{ algorithm: 'ilp' }, ['glpk.js']],
  [{ committee: { rule: 'pav' } }, ['highs']],
])('a count with %j starts only %j', (settings, solvers) => {
  const loaded = loadedBy(`justify(${JSON.stringify({ ...cycle, ...settings })})`);
  expect(['glpk.js', 'highs'].filter((solver) => loaded.includes(`node_modules/${solver}/`))).toEqual(solvers);
  expect(loaded).not.toMatch(SERVICE_PACKAGES);
});
