import type { Warning } from '../../wording.js';
import { COST_OF_YAML } from '../readers/abcvoting.js';
import { onOneLine, type Writer } from './writer.js';

/** abcvoting's .abc.yaml. It has no key for names, so they stand in comments. */
export const abcvotingWriter: Writer = {
  mediaType: 'application/yaml',
  extensions: ['.yaml', '.yml'],
  holdsSeats: true,
  write({ k, candidates, ballots }, limits) {
    const weights = ballots.map(({ weight }) => weight);
    const lines = [
      `num_cand: ${candidates.length}`,
      ...(k === undefined ? [] : [`committeesize: ${k}`]),
      'profile:',
      ...ballots.map(({ approves }) => `- [${approves.join(', ')}]`),
      ...(weights.every((weight) => weight === '1') ? [] : ['voter_weights:', ...weights.map((w) => `- ${w}`)]),
      ...candidates.map(({ id, name = id }, place) => `# ${place} is ${onOneLine(name)}`),
    ];
    const text = `${lines.join('\n')}\n`;
    const warnings: Warning[] = [];
    if (candidates.some(({ id, name }, place) => name !== undefined || id !== String(place))) {
      const message =
        'abcvoting numbers the candidates from 0. Their names stand in comments, which are not read back.';
      warnings.push({ code: 'lost-names', message });
    }
    if (weights.some((weight) => weight.includes('.'))) {
      const message = 'The weights are written exactly, but other programs read a fraction in YAML as floating point.';
      warnings.push({ code: 'fractional-weights', message });
    }
    if (text.length * COST_OF_YAML > limits.bytes) {
      const message = 'The file is larger than the YAML that Justify reads. To read it back, raise MAX_BYTES.';
      warnings.push({ code: 'large-file', message });
    }
    return { text, warnings };
  },
};
