import { say } from '../../../messages/message.js';
import { warning, type Warning } from '../../../messages/worded.js';
import { YAML_MEMORY_FACTOR } from '../readers/abcvoting.js';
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
      warnings.push(warning(say('lost-names')));
    }
    if (weights.some((weight) => weight.includes('.'))) {
      warnings.push(warning(say('fractional-weights')));
    }
    if (text.length * YAML_MEMORY_FACTOR > limits.bytes) {
      warnings.push(warning(say('large-file')));
    }
    return { text, warnings };
  },
};
