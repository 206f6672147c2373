import type * as Yaml from 'yaml';
import { say } from '../../../messages/message.js';
import { enforce, pastLimit, type Limits } from '../../limits.js';
import type { TextFormat } from '../format.js';
import { onDemand } from '../on-demand.js';
import { oversized, unreadable } from '../reading.js';
import { readNumber } from '../sheets/numbers.js';
import { checkSize } from '../text/json.js';

const yaml = onDemand<typeof Yaml>('yaml');

/** The YAML parser needs about this many times the memory of the other readers for each byte. */
export const YAML_MEMORY_FACTOR = 32;

/** abcvoting's .abc.yaml: `profile` with candidates from 0, `num_cand`, `committeesize` and `voter_weights`. */
export const abcvoting: TextFormat = {
  name: 'abcvoting',
  kind: 'text',
  detect: (text) =>
    // A plain word is found many times sooner than the pattern.
    /profile/i.test(text) &&
    /(^|[{,])[ \t]{0,20}["']?profile["']?[ \t]{0,20}:/im.test(text) &&
    /\b(num_cand|committeesize)\b|^profile:/im.test(text),
  read(text, box) {
    const { isMap, isNode, isScalar, isSeq, LineCounter } = yaml();
    const { limits } = box.reading;
    const lines = new LineCounter();
    const document = parseYaml(text, lines, limits);
    const resolve = aliasResolver(document);
    const lineOf = (node: unknown): number | undefined =>
      isNode(node) ? lines.linePos(node.range?.[0] ?? 0).line : undefined;
    const entry = (name: string): unknown =>
      isMap(document.contents)
        ? resolve(document.contents.items.find(({ key }) => String(key).toLowerCase() === name)?.value)
        : undefined;
    const listOf = (node: unknown, key?: string): unknown[] => {
      if (isSeq(node)) return node.items.map(resolve);
      throw unreadable(lineOf(node), key ? say('abcvoting-key-not-list', { key }) : say('abcvoting-ballot-not-list'));
    };
    const isNull = (node: unknown): boolean => !node || (isScalar(node) && /^(|~|null)$/i.test(String(node.value)));
    // To YAML, the set {1, 4} is a map without values. Python writes the empty one as set().
    const membersOf = (node: unknown): unknown[] => {
      if (isMap(node) && node.items.every(({ value }) => isNull(value)))
        return node.items.map(({ key }) => resolve(key));
      return isScalar(node) && node.value === 'set()' ? [] : listOf(node);
    };
    const numberOf = (
      node: unknown,
      what: 'candidate' | 'weight' | 'num_cand' | 'committeesize',
      pattern = /^\d{1,9}$/,
    ): string => {
      const number = isScalar(node) ? readNumber(String(node.value).trim(), 'point') : undefined;
      if (number !== undefined && pattern.test(number)) return number;
      throw unreadable(lineOf(node), say('abcvoting-not-number', { what }));
    };
    const optional = (name: string): unknown => (isNull(entry(name)) ? undefined : entry(name));

    const ballots = listOf(entry('profile'), 'profile');
    enforce(limits, 'ballots', ballots.length);
    let approvals = 0;
    const profile = ballots.map((node) => {
      const members = membersOf(node);
      // An alias of a few bytes may stand for a long ballot.
      enforceLength((approvals += members.length), limits);
      return { approves: members.map((item) => String(Number(numberOf(item, 'candidate')))), line: lineOf(node) };
    });
    const stated = optional('num_cand');
    const size = stated
      ? Number(numberOf(stated, 'num_cand'))
      : profile.reduce((most, { approves }) => approves.reduce((m, id) => Math.max(m, Number(id) + 1), most), 0);
    enforce(limits, 'candidates', size);
    for (let id = 0; id < size; id++) box.candidates.add({ id: String(id) }, undefined);
    if (optional('committeesize')) box.k = Number(numberOf(entry('committeesize'), 'committeesize')) || undefined;
    const weights = optional('voter_weights') ? listOf(entry('voter_weights'), 'voter_weights') : undefined;
    if (weights && weights.length !== profile.length) {
      throw unreadable(
        lineOf(entry('voter_weights')),
        say('abcvoting-weights-mismatch', { weights: weights.length, ballots: profile.length }),
      );
    }
    profile.forEach((vote, i) => box.add({ ...vote, weight: weights && numberOf(weights[i], 'weight', /^/) }));
  },
};

/** Finds every alias in one pass. The library would search the whole document for each. */
function aliasResolver(document: Yaml.Document): (node: unknown) => unknown {
  const anchors = new Map<string, unknown>();
  const targets = new Map<unknown, unknown>();
  yaml().visit(document, {
    Node(_, node) {
      if (yaml().isAlias(node)) targets.set(node, anchors.get(node.source));
      else if (node.anchor) anchors.set(node.anchor, node);
    },
  });
  return (node) => targets.get(node) ?? node;
}

function enforceLength(length: number, limits: Limits): void {
  const most = Math.floor(limits.bytes / YAML_MEMORY_FACTOR);
  if (length > most) throw oversized(undefined, say('yaml-too-long', { most }));
}

/** The failsafe schema leaves numbers as text, so that they keep every digit. */
function parseYaml(text: string, lineCounter: Yaml.LineCounter, limits: Limits): Yaml.Document.Parsed {
  enforceLength(text.length, limits);
  checkSize(text, limits);
  if (new RegExp(`([-?:] +){${limits.nesting}}`).test(text)) throw pastLimit(limits, 'nesting');
  const document = yaml().parseDocument(text, {
    schema: 'failsafe',
    lineCounter,
    prettyErrors: false,
    logLevel: 'error',
    // The library's check is quadratic in the size of a set.
    uniqueKeys: false,
  });
  const [error] = document.errors;
  if (error) throw unreadable(lineCounter.linePos(error.pos[0]).line, say('yaml-invalid', { reason: error.message }));
  const keys = yaml().isMap(document.contents) ? document.contents.items.map(({ key }) => String(key)) : [];
  if (new Set(keys).size < keys.length) throw unreadable(undefined, say('yaml-key-twice'));
  return document;
}
