import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { WARNING_CODES } from '../openapi/warning-codes.js';

/** The calls whose code is not written in the call, with the codes that they add. One that passes a code on adds none. */
const INDIRECT = {
  'operations/justify/board-answer.ts: said': ['no-support', 'none-of-the-above', 'term-tie'],
  'operations/justify/relaxation-answer.ts: tooLong': ['relaxation-too-long'],
  'operations/operation.ts: { code, data: { ...data, unfinished } }': ['time-limit'],
  'src/formats/funding.ts: code': ['unusable-budget', 'unusable-cost'],
  'operations/records/record.ts: code': [],
  'src/formats/import.ts: warning.code': [],
  'src/formats/reading.ts: code': [],
};

function codesIn(node: ts.Expression, path: string): string[] {
  if (ts.isStringLiteral(node)) return [node.text];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap((one) => codesIn(one, path));
  if (ts.isCallExpression(node) && node.expression.getText() === 'say') return codesIn(node.arguments[0], path);
  const place = `${path}: ${node.getText()}`;
  return INDIRECT[place] ?? [place];
}

function codesWarnedOf(path: string): string[] {
  const codes: string[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isCallExpression(node)) {
      const callee = node.expression.getText();
      const [first, second] = node.arguments;
      if (callee === 'warning') codes.push(...codesIn(second ?? first, path));
      if (/\.warn(OfEach)?$/.test(callee)) codes.push(...codesIn(first, path));
    }
    node.forEachChild(visit);
  };
  visit(ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true));
  return codes;
}

test('the API describes each warning that an answer can have, once, and no other', () => {
  const sources = ['src', 'operations']
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)))
    .filter((path) => path.endsWith('.ts'));
  const described = Object.values(WARNING_CODES).flatMap((meanings) => Object.keys(meanings));
  expect(described.toSorted()).toEqual([...new Set(sources.flatMap(codesWarnedOf))].toSorted());
});
