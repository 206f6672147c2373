import { defineConfig } from 'vitest/config';

/** These start a browser, Redis, a service or another process. */
const SLOW_TESTS = [
  'test/{bin,routes,web,workers}/**',
  'test/{docs,library}.test.ts',
  'test/report/result.test.ts',
  'test/research/experiments.test.ts',
];

export default defineConfig(({ mode }) => ({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 120_000,
    hookTimeout: 60_000,
    coverage: {
      include: ['index.ts', '{bin,checker,messages,openapi,operations,report,routes,src,web,workers}/**/*.{ts,tsx}'],
      exclude: ['src/groups/search/kernel/**'],
      reporter: ['text-summary', 'html'],
    },
    ...(mode === 'quick' && { exclude: SLOW_TESTS, maxWorkers: '100%', env: { RUNS: process.env.RUNS ?? '30' } }),
  },
}));
