import { say } from '../../../messages/message.js';
import { remembered } from '../../collections.js';
import { enforce } from '../../limits.js';
import { pointedAt } from '../../input-error.js';
import type { BallotBox } from '../ballot-box.js';
import type { TextFormat } from '../format.js';
import { unreadable } from '../reading.js';
import { readNumber } from '../sheets/numbers.js';
import { linesOf } from '../text/decode.js';
import { splitList } from '../text/delimited.js';

type AlternativeGroups = string[][];

const TYPES = ['cat', 'soi', 'soc', 'toi', 'toc'];

/** PrefLib's categories (.cat) and rankings (.soi, .soc, .toi, .toc), with stakes from a .dat file. */
export const preflib: TextFormat = {
  name: 'preflib',
  kind: 'text',
  takesWeights: true,
  detect: (text) =>
    /^[ \t]{0,20}#\s{0,9}(data type|number alternatives|alternative name \d+)\s{0,9}:/im.test(text.slice(0, 5000)),
  read(text, box, { weights }) {
    const headers = headersOf(text);
    const type = headers.get('data type')?.toLowerCase() ?? (headers.has('number categories') ? 'cat' : 'soi');
    if (!TYPES.includes(type)) {
      throw unreadable(undefined, say('preflib-type-unknown', { type, types: TYPES.join(', ') }));
    }
    readAlternatives(headers, box);
    const firstOnly = type === 'cat' && box.reading.option('approveTop') === undefined;
    if (firstOnly) box.reading.assume(say('preflib-first-category'));
    const stakes = weights === undefined ? undefined : readStakes(weights);
    let voters = 0n;
    for (const [left, right, line] of rowsOf(text)) {
      if (!/^\d{1,15}$/.test(left)) throw unreadable(line, say('preflib-count-unfit', { written: left }));
      const groups = groupsOf(right, line);
      const approves = firstOnly ? (groups[0] ?? []) : box.topOf(groups, line);
      voters += BigInt(left);
      const held = stakes
        ? ((stakes.get(keyOf(groups)) ?? stakes.get(keyOf(groups.slice(0, 1))))?.splice(0, Number(left)) ?? [])
        : [left];
      if (stakes && held.length < Number(left))
        throw unreadable(line, say('preflib-stakes-missing', { voters: Number(left), stakes: held.length }));
      for (const weight of held) box.add({ approves, weight, line });
    }
    const spare = [...(stakes ?? [])].find(([, held]) => held.length > 0);
    if (spare) throw unreadable(undefined, say('preflib-stakes-spare', { ballot: spare[0] }));
    box.reading.checkCount('voters', headers.get('number voters'), voters);
  },
};

function headersOf(text: string): Map<string, string> {
  const headers = new Map<string, string>();
  for (const [content] of linesOf(text)) {
    const colon = content.startsWith('#') ? content.indexOf(':') : -1;
    if (colon > 0)
      headers.set(content.slice(1, colon).trim().toLowerCase().replace(/\s+/g, ' '), content.slice(colon + 1).trim());
  }
  return headers;
}

function readAlternatives(headers: Map<string, string>, { candidates, reading }: BallotBox): void {
  const stated = headers.get('number alternatives');
  for (const [key, name] of headers) {
    const id = /^alternative name (\d+)$/.exec(key)?.[1];
    if (id !== undefined) candidates.add({ id, name: name || undefined }, undefined);
  }
  if (candidates.size > 0) return reading.checkCount('alternatives', stated, candidates.size);
  enforce(reading.limits, 'candidates', Number(stated));
  for (let id = 1; id <= Number(stated); id++) candidates.add({ id: String(id) }, undefined);
}

function* rowsOf(text: string): Generator<[left: string, right: string, line: number]> {
  for (const [content, line] of linesOf(text)) {
    if (content.startsWith('#')) continue;
    const colon = content.indexOf(':');
    if (colon < 0) throw unreadable(line, say('preflib-colon-missing', { content }));
    yield [content.slice(0, colon).trim(), content.slice(colon + 1), line];
  }
}

/** A group is {1, 2}, {} or a bare number. */
function groupsOf(text: string, line: number): AlternativeGroups {
  const group = /\s*(?:\{([\d,\s]*)\}|(\d+))\s*(?:,|$)/y;
  const groups: AlternativeGroups = [];
  for (let at = 0, end = text.trimEnd().length; at < end; at = group.lastIndex) {
    const match = group.exec(text);
    if (!match) throw unreadable(line, say('preflib-group-unfit', { written: text.slice(at).trim() }));
    groups.push((match[1] ?? match[2]).match(/\d+/g) ?? []);
  }
  return groups;
}

function keyOf(groups: AlternativeGroups): string {
  return groups
    .slice(0, groups.findLastIndex((group) => group.length > 0) + 1)
    .map((group) => `{${group.toSorted().join()}}`)
    .join();
}

/** The rows of a .dat file are in another order than its .cat's, so they are matched by ballot. */
function readStakes(text: string): Map<string, string[]> {
  const stakes = new Map<string, string[]>();
  try {
    for (const [left, right, line] of rowsOf(text)) {
      const held = remembered(stakes, keyOf(groupsOf(left, line)), () => []);
      for (const written of splitList(right, ',')) {
        const stake = readNumber(written, 'point');
        if (stake === undefined) throw unreadable(line, say('preflib-stake-unfit', { written }));
        held.push(stake);
      }
    }
  } catch (error) {
    throw pointedAt('/weights', error);
  }
  return stakes;
}
