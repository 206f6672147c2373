import { parseArgs } from 'node:util';
import { audits } from './audits.js';
import { budgets } from './budgets.js';
import { committees } from './committees.js';
import { explanations } from './explanations.js';
import { files } from './files.js';
import { growth } from './growth.js';
import { load } from './load.js';
import { rounded, type Figure, type Section } from './measure.js';
import { optima } from './optima.js';
import { pipeline } from './pipeline.js';
import { records } from './records.js';
import { rules } from './rules.js';
import { solvers } from './solvers.js';
import { startUp } from './start-up.js';
import { throughput } from './throughput.js';
import { workers } from './workers.js';

const SECTIONS: Record<string, Section> = {
  solvers,
  optima,
  rules,
  pipeline,
  growth,
  throughput,
  committees,
  explanations,
  budgets,
  records,
  files,
  audits,
  load,
  workers,
  start: startUp,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { data: { type: 'string' }, baseline: { type: 'string' } },
});

function describe({ work, measured, ratio, atMost, atLeast }: Figure): string {
  const target = atMost === undefined ? (atLeast === undefined ? '' : `≥ ${atLeast}`) : `≤ ${atMost}`;
  const isMet = ratio <= (atMost ?? Infinity) && ratio >= (atLeast ?? 0);
  return `${work}: ${rounded(ratio)}${target && ` (target ${target}: ${isMet ? 'met' : 'MISSED'})`}\n    ${measured}`;
}

for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) {
  if (!Object.hasOwn(SECTIONS, name)) throw new Error(`The sections are: ${Object.keys(SECTIONS).join(', ')}`);
  console.log(`\n# ${name}`);
  for (const figure of await SECTIONS[name](values)) console.log(describe(figure));
}
