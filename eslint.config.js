import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const forbid = (files, message, ...patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: patterns.map((regex) => ({ regex, message })) }] },
});
const folders = (...names) => `^(\\.\\.?/)+(${names.join('|')})/`;
const HTTP = '^(@fastify/(?!busboy$)|fastify$|node:https?$)';
const THREADS = '^(piscina|bullmq|ioredis|node:worker_threads)$';
const ONE_WAY = 'Imports point one way: bin → routes → workers → operations → report → openapi → src.';
const OUTER = ['bin', 'web', 'routes', 'workers', 'operations', 'report', 'openapi'];

/** The definitions, and the rows of a proof. None of them may use a solver or a package. */
const PLAIN = ['election', 'axioms', 'rules', 'requirements', 'proofs'];
const MAY_IMPORT = {
  election: [],
  formats: ['election'],
  axioms: ['election'],
  rules: ['election'],
  requirements: ['election', 'axioms', 'rules'],
  proofs: ['election', 'axioms', 'rules', 'requirements'],
  solver: PLAIN,
  groups: [...PLAIN, 'solver'],
  committees: [...PLAIN, 'solver', 'groups'],
  research: [...PLAIN, 'solver', 'groups'],
};

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  {
    files: ['**/*.{ts,tsx}'],
    ignores: ['test/**', 'src/groups/search/kernel/**'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['test/**/*.ts', 'src/groups/search/kernel/*.ts'], extends: [typescript.configs.recommended] },
  forbid(['checker/**'], 'The checker imports nothing outside itself, and no package.', '^(?!\\./)', '\\.\\./'),
  forbid(['web/**'], 'The page only uses the public API.', folders('bin', 'routes', 'workers', 'operations'), '^node:'),
  forbid(
    ['web/checker/**'],
    'The offline page holds only the checker, the messages and its own files.',
    '^(?!\\./|\\.\\./\\.\\./report/theme\\.js$|\\.\\./\\.\\./(checker|messages)/)',
  ),
  { files: ['web/checker/build.ts'], rules: { 'no-restricted-imports': 'off' } },
  forbid(
    ['report/**'],
    'A report is made in a browser, on a thread and by the command alike.',
    folders('bin', 'web', 'routes', 'workers', 'operations'),
    '^(node:|preact/hooks$)',
  ),
  forbid(['bin/**'], ONE_WAY, folders('web')),
  forbid(['routes/**'], ONE_WAY, folders('bin', 'web')),
  forbid(['workers/**'], ONE_WAY, folders('bin', 'web', 'routes'), HTTP),
  forbid(['operations/**'], ONE_WAY, folders('bin', 'web', 'routes', 'workers'), HTTP, THREADS),
  forbid(['openapi/**'], ONE_WAY, folders('bin', 'web', 'routes', 'workers', 'operations', 'report'), HTTP, THREADS),
  forbid(['src/**'], ONE_WAY, folders(...OUTER, 'checker'), HTTP, THREADS),
  forbid(['messages/**'], 'Every folder may use the messages, so they use none.', folders(...OUTER, 'src'), '^node:'),
  forbid(['index.ts'], 'The library runs on the calling thread.', folders('bin', 'routes', 'workers'), HTTP, THREADS),
  ...Object.entries(MAY_IMPORT).map(([folder, allowed]) =>
    forbid(
      [`src/${folder}/**`],
      `src/${folder} may import only from: ${allowed.join(', ') || 'no other folder'}.`,
      folders(
        ...OUTER,
        'checker',
        ...Object.keys(MAY_IMPORT).filter((other) => other !== folder && !allowed.includes(other)),
      ),
      ...(PLAIN.includes(folder) ? ['^(?!\\.|node:crypto$)'] : [HTTP, THREADS]),
    ),
  ),
);
