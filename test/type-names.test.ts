import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sourceFiles } from './support/source.js';

const DECLARATION = /^(?:export )?(?:abstract )?(?:type|interface|class|enum) (\w+)/gm;

test('a type name has one meaning', () => {
  const filesByName = new Map<string, string[]>();
  for (const file of sourceFiles()) {
    for (const [, name] of readFileSync(file, 'utf8').matchAll(DECLARATION))
      filesByName.set(name, [...(filesByName.get(name) ?? []), file]);
  }
  expect(filesByName.get('Message')).toEqual(['messages/message.ts']);
  const clashes = [...filesByName].filter(([, files]) => files.length > 1);
  expect(clashes.map(([name, files]) => `${name}: ${files.join(' ')}`)).toEqual([]);
});
