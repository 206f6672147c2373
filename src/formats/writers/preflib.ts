import { say } from '../../../messages/message.js';
import { warning } from '../../../messages/worded.js';
import { sum } from '../../arithmetic.js';
import { onOneLine, respellings, unwritable, type Writer } from './writer.js';

/** PrefLib's .cat with one category. A row's count is the ballot's weight. */
export const preflibWriter: Writer = {
  mediaType: 'text/x-preflib',
  extensions: ['.cat'],
  write({ candidates, ballots }) {
    const unfit = ballots.find(({ weight }) => !/^\d{1,15}$/.test(weight));
    if (unfit) {
      throw unwritable(say('preflib-weight-unwritable', { weight: unfit.weight }));
    }
    const labels = candidates.map(({ id, name = id }) => name);
    const groupOf = (approves: number[]): string =>
      approves.length === 1 ? String(approves[0] + 1) : `{${approves.map((place) => place + 1).join(', ')}}`;
    const lines = [
      '# DATA TYPE: cat',
      `# NUMBER ALTERNATIVES: ${candidates.length}`,
      `# NUMBER VOTERS: ${sum(ballots.map(({ weight }) => BigInt(weight)))}`,
      `# NUMBER UNIQUE PREFERENCES: ${ballots.length}`,
      '# NUMBER CATEGORIES: 1',
      '# CATEGORY NAME 1: Approved',
      ...labels.map((label, place) => `# ALTERNATIVE NAME ${place + 1}: ${onOneLine(label)}`),
      ...ballots
        .toSorted((a, b) => Number(b.weight) - Number(a.weight))
        .map(({ approves, weight }) => `${weight}: ${groupOf(approves)}`),
    ];
    const warnings = respellings(labels);
    if (candidates.some(({ id, name = id }, place) => id !== name && id !== String(place + 1))) {
      warnings.push(warning(say('lost-ids')));
    }
    return { text: `${lines.join('\n')}\n`, warnings };
  },
};
