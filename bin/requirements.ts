import { InvalidArgumentError, Option, type Command } from 'commander';
import { CommitteeRules } from '../openapi/committee.js';
import { JustifyRequest } from '../openapi/justify.js';
import { isRecord } from '../src/formats/text/json.js';
import type { ConstraintInput } from '../src/requirements/requirements.js';
import { DEFAULT_RULE } from '../src/rules/index.js';
import { electionIn, type BallotFile, type Flags } from './elections.js';
import { addFlags, given } from './flags.js';

const { axiom, include, exclude, rule, maximize, method } = CommitteeRules.properties;
const FIELDS = {
  include: { ...include, description: 'Who must sit, by name or id.' },
  exclude: { ...exclude, description: 'Who must not sit, by name or id. Their supporters still count.' },
  axiom,
};
const RULE_FLAGS = {
  rule: { ...rule, description: `The voting rule, by default ${DEFAULT_RULE}. "justify rules" describes each.` },
  maximize,
  method,
};
const { algorithm, delta, proof, group } = JustifyRequest.properties;
const GROUP_FLAGS = { algorithm, delta, proof };
export const GROUP_HEADING = 'The smallest group that represents every large bloc:';
const HEADING = 'Requirements on the committee:';

export interface RequirementFlags extends Flags {
  include?: string[];
  exclude?: string[];
  groupAxiom?: string;
  balance?: string;
  min?: ConstraintInput[];
  max?: ConstraintInput[];
}

export function takesRule(command: Command): Command {
  return addFlags(command, RULE_FLAGS, 'How the committee is elected:');
}

export function takesGroup(command: Command): Command {
  return addFlags(command, { ...GROUP_FLAGS, groupAxiom: group.properties.axiom }, GROUP_HEADING);
}

/** Adds --balance, --min, --max, --axiom, --include and --exclude. */
export function takesRequirements(command: Command): Command {
  command
    .addOption(new Option('--balance <attribute>', 'Seat its values as evenly as possible.').helpGroup(HEADING))
    .addOption(boundOption('min', 'At least'))
    .addOption(boundOption('max', 'At most'));
  return addFlags(command, FIELDS, HEADING);
}

/** The request to elect a committee. A flag wins over the same field of a request file. */
export function requestToElect(file: BallotFile, flags: RequirementFlags): Record<string, unknown> {
  return {
    ...file.request,
    ...given(flags, GROUP_FLAGS),
    ...(flags.groupAxiom !== undefined && { group: { axiom: flags.groupAxiom } }),
    committee: committeeOf(file, flags),
  };
}

/** The same election and requirements, without what says how to elect: in a comparison the rules say that. */
export function requestToCompare(request: Record<string, unknown>): Record<string, unknown> {
  const { committee } = request;
  const requirements = isRecord(committee)
    ? Object.fromEntries(Object.entries(committee).filter(([field]) => !Object.hasOwn(RULE_FLAGS, field)))
    : committee;
  return { ...electionIn(request), committee: requirements };
}

/** The request's `committee` with the flags laid over it. */
export function committeeOf({ request, names }: BallotFile, flags: RequirementFlags): unknown {
  const { min = [], max = [], balance } = flags;
  const fields = {
    ...given(flags, { ...RULE_FLAGS, axiom }),
    ...(flags.include && { include: names.idsOf(flags.include) }),
    ...(flags.exclude && { exclude: names.idsOf(flags.exclude) }),
    ...(min.length + max.length > 0 && { constraints: [...min, ...max] }),
    ...(balance !== undefined && { balance: { attribute: balance } }),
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
