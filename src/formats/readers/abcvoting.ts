import type * as Yaml from 'yaml';
import { enforce, pastLimit, type Limits } from '../../limits.js';
import type { TextFormat } from '../format.js';
import { onDemand } from '../on-demand.js';
import { unreadable } from '../reading.js';
import { readNumber } from '../sheets/numbers.js';
import { checkSize } from '../text/json.js';

const yaml = onDemand<typeof Yaml>('yaml');

/** The YAML parser needs about this many times the memory of the other readers for each byte. */
export const COST_OF_YAML = 32;

/** abcvoting's .abc.yaml: `profile` with candidates from 0, `num_cand`, `committeesize` and `voter_weights`. */
export const abcvoting: TextFormat = {
  name: 'abcvoting',
  kind: 'text',
  detect: (text) =>
    /(^|[{,])[ \t]{0,20}["']?profile["']?[ \t]{0,20}:/im.test(text) &&
    /\b(num_cand|committeesize)\b|^profile:/im.test(text),
  read(text, box) {
    const { isAlias, isMap, isScalar, isSeq, LineCounter } = yaml();
    const lines = new LineCounter();
    const document = parseYaml(text, lines, box.reading.limits);
    const lineOf = (node: unknown): number | undefined =>
      isSeq(node) || isScalar(node) ? lines.linePos(node.range?.[0] ?? 0).line : undefined;
    const entry = (name: string): unknown =>
      isMap(document.contents)
        ? document.contents.items.find(({ key }) => String(key).toLowerCase() === name)?.value
        : undefined;
    const listOf = (given: unknown, what: string): unknown[] => {
      const node = isAlias(given) ? given.resolve(document) : given;
      if (isSeq(node)) return node.items;
      throw unreadable(lineOf(node), `${what} must be a list, such as [0, 2].`);
    };
    const numberOf = (node: unknown, what: string, pattern = /^\d{1,9}$/): string => {
      const number = isScalar(node) ? readNumber(String(node.value).trim(), 'point') : undefined;
      if (number !== undefined && pattern.test(number)) return number;
      throw unreadable(lineOf(node), `${what} must be a non-negative number.`);
    };
    const optional = (name: string): unknown =>
      /^(|~|null)$/.test(isScalar(entry(name)) ? String(entry(name)) : '?') ? undefined : entry(name);

    const profile = listOf(entry('profile'), '"profile"').map((node) => ({
      approves: listOf(node, 'A ballot').map((item) => String(Number(numberOf(item, 'A candidate')))),
      line: lineOf(node),
    }));
    const stated = optional('num_cand');
    const size = stated
      ? Number(numberOf(stated, '"num_cand"'))
      : profile.reduce((most, { approves }) => approves.reduce((m, id) => Math.max(m, Number(id) + 1), most), 0);
    enforce(box.reading.limits, 'candidates', size);
    for (let id = 0; id < size; id++) box.candidates.add({ id: String(id) }, undefined);
    if (optional('committeesize')) box.k = Number(numberOf(entry('committeesize'), '"committeesize"')) || undefined;
    const weights = optional('voter_weights') ? listOf(entry('voter_weights'), '"voter_weights"') : undefined;
    if (weights && weights.length !== profile.length) {
      throw unreadable(
        lineOf(entry('voter_weights')),
        `There are ${weights.length} weights for ${profile.length} ballots. Give each ballot one.`,
      );
    }
    profile.forEach((vote, i) => box.add({ ...vote, weight: weights && numberOf(weights[i], 'A weight', /^/) }));
  },
};

/** The failsafe schema leaves numbers as text, so that they keep every digit. */
function parseYaml(text: string, lineCounter: Yaml.LineCounter, limits: Limits): Yaml.Document.Parsed {
  if (text.length * COST_OF_YAML > limits.bytes) {
    throw unreadable(
      undefined,
      `A YAML file may have ${Math.floor(limits.bytes / COST_OF_YAML)} characters. Send JSON or CSV, or raise MAX_BYTES.`,
      'limit-exceeded',
    );
  }
  checkSize(text, limits);
  if (new RegExp(`([-?:] +){${limits.nesting}}`).test(text)) throw pastLimit(limits, 'nesting');
  const document = yaml().parseDocument(text, {
    schema: 'failsafe',
    lineCounter,
    prettyErrors: false,
    logLevel: 'error',
  });
  const [error] = document.errors;
  if (error) throw unreadable(lineCounter.linePos(error.pos[0]).line, `This is not valid YAML: ${error.message}.`);
  return document;
}
