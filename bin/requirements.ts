import { InvalidArgumentError, Option, type Command } from 'commander';
import { CommitteeRules } from '../openapi/committee.js';
import { JustifyRequest } from '../openapi/justify.js';
import { isRecord } from '../src/formats/text/json.js';
import type { ConstraintInput } from '../src/requirements/requirements.js';
import { DEFAULT_RULE } from '../src/rules/index.js';
import { boardFieldsOf, takesBoard } from './board.js';
import { takesMoneyLimits } from './budget.js';
import { electionIn, type BallotFile, type Flags } from './elections.js';
import { addFlags, given, limitsIn, type LimitFlags } from './flags.js';
import { help } from './help.js';
import { words } from './style.js';

const { axiom, include, exclude, rule, maximize, method, increment } = CommitteeRules.properties;
const FIELDS = {
  include: { ...include, description: help('include') },
  exclude: { ...exclude, description: help('exclude') },
  axiom,
};
const RULE_FLAGS = {
  rule: { ...rule, description: help('rule'), default: DEFAULT_RULE },
  maximize,
  method,
};
const { algorithm, delta, proof, group } = JustifyRequest.properties;
const GROUP_FLAGS = { algorithm, delta, proof };

export interface RequirementFlags extends Flags, LimitFlags {
  include?: string[];
  exclude?: string[];
  groupAxiom?: string;
  balance?: string;
}

export function takesRule(command: Command): Command {
  return addFlags(command, RULE_FLAGS, help('rule-heading'));
}

export function takesGroup(command: Command): Command {
  return addFlags(command, { ...GROUP_FLAGS, groupAxiom: group.properties.axiom }, help('group'));
}

/** Adds --balance, --min, --max, --axiom, --include, --exclude and the flags of a board, and the limits on money. */
export function takesRequirements(command: Command): Command {
  command
    .addOption(new Option('--balance <attribute>', help('balance')).helpGroup(help('requirements')))
    .addOption(boundOption('min'))
    .addOption(boundOption('max'));
  return takesMoneyLimits(takesBoard(addFlags(command, FIELDS, help('requirements'))));
}

/** For a certificate. Under a minimum, --include and --exclude change the ballots and the seats. */
export function takesMinimum(command: Command): Command {
  return takesBoard(addFlags(command, { include: FIELDS.include, exclude: FIELDS.exclude }, help('board')));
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
  const { balance } = flags;
  const constraints = limitsIn(flags);
  const fields = {
    ...given(flags, { ...RULE_FLAGS, axiom, increment }),
    ...(flags.include && { include: names.idsOf(flags.include) }),
    ...(flags.exclude && { exclude: names.idsOf(flags.exclude) }),
    ...(constraints.length > 0 && { constraints }),
    ...(balance !== undefined && { balance: { attribute: balance } }),
    ...boardFieldsOf(request.committee, flags, names),
  };
  if (Object.keys(fields).length === 0) return request.committee;
  return { ...(isRecord(request.committee) && request.committee), ...fields };
}

function boundOption(bound: 'min' | 'max'): Option {
  const parse = (text: string, earlier: ConstraintInput[] = []): ConstraintInput[] => {
    const [, attribute, value, seats] = /^([^=]+?)(?:=(.+))?:(\d+)$/.exec(text) ?? [];
    if (!attribute) throw new InvalidArgumentError(words('usage-seat-limit'));
    return [...earlier, { attribute, value, [bound]: Number(seats) }];
  };
  return new Option(`--${bound} <attribute[=value]:seats>`, help(bound))
    .argParser(parse)
    .helpGroup(help('requirements'));
}
