import { expect, test } from 'vitest';
import { readConfig } from '../../bin/config.js';

test.each([
  'redis://:secret%zz@localhost',
  'redis://:secret%@localhost',
  'redis://app:secret#1@localhost',
  'redis://app:12#secret@localhost',
  'redis://app:12/secret@localhost',
  'redis://app:12?secret@localhost',
  'app:secret@localhost:6379',
  'redis://:secret@localhost/jobs',
  'redis://:secret@localhost?db=jobs',
])('%s is refused by name, without its password', (REDIS_URL) => {
  expect(() => readConfig({ REDIS_URL })).toThrow(/^REDIS_URL must(?!.*secret)/);
});

test.each([
  'redis://localhost',
  'rediss://app:a%25%23b@[::1]:6380/2',
  'redis://:a@b@localhost',
  'redis://localhost?password=a@b',
])('%s is accepted', (REDIS_URL) => expect(readConfig({ REDIS_URL }).jobs.redisUrl).toBe(REDIS_URL));
