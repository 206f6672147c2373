import { InvalidArgumentError, Option, type Command } from 'commander';
import { CommitteeRules } from '../openapi/committee.js';
import { isRecord } from '../src/formats/text/json.js';
import type { ConstraintInput } from '../src/requirements/requirements.js';
import type { Flags } from './elections.js';
import { addFlags, given } from './flags.js';

const { axiom, include, exclude } = CommitteeRules.properties;
const FIELDS = { axiom, include, exclude };
const HEADING = 'Requirements on the committee:';

export interface RequirementFlags extends Flags {
  balance?: string;
  min?: ConstraintInput[];
  max?: ConstraintInput[];
}

/** Adds --balance, --min, --max, --axiom, --include and --exclude. */
export function takesRequirements(command: Command): Command {
  command
    .addOption(new Option('--balance <attribute>', 'Seat its values as evenly as possible.').helpGroup(HEADING))
    .addOption(boundOption('min', 'At least'))
    .addOption(boundOption('max', 'At most'));
  return addFlags(command, FIELDS, HEADING);
}

/** The request's `committee` with the flags and `more` laid over it: a flag wins over the same field of a file. */
export function committeeOf(request: Record<string, unknown>, flags: RequirementFlags, more: object = {}): unknown {
  const { min = [], max = [], balance } = flags;
  const fields = {
    ...given(flags, FIELDS),
    ...(min.length + max.length > 0 && { constraints: [...min, ...max] }),
    ...(balance !== undefined && { balance: { attribute: balance } }),
    ...more,
  };
  if (Object.keys(fields).length === 0) return request.committee;
  return { ...(isRecord(request.committee) && request.committee), ...fields };
}

function boundOption(bound: 'min' | 'max', words: string): Option {
  const parse = (text: string, earlier: ConstraintInput[] = []): ConstraintInput[] => {
    const [, attribute, value, seats] = /^([^=]+?)(?:=(.+))?:(\d+)$/.exec(text) ?? [];
    if (!attribute) throw new InvalidArgumentError('Write region=north:2 for one value, or region:2 for each.');
    return [...earlier, { attribute, value, [bound]: Number(seats) }];
  };
  const help = `${words} so many seats for one value (region=north:2) or for each (region:2). Repeat it for more.`;
  return new Option(`--${bound} <attribute[=value]:seats>`, help).argParser(parse).helpGroup(HEADING);
}
