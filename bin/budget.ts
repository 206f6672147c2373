// The flags for a budget and its limits.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { electionFields } from '../openapi/election.js';
import type { ConstraintInput } from '../src/requirements/requirements.js';
import { help } from './help.js';
import { words } from './style.js';

const { budget, currency, maxBallotCost } = electionFields;
export const BUDGET_FLAGS = { budget, currency, maxBallotCost };

export function takesBudget(command: Command): Command {
  return command
    .optionsGroup(help('budget-heading'))
    .option('--budget <amount>', help('budget'), asMoney)
    .option('--currency <text>', help('currency'))
    .option('--max-ballot-cost <amount>', help('max-ballot-cost'), asMoney)
    .optionsGroup(help('options'));
}

/** Adds --min-cost, --max-cost and --increment. */
export function takesMoneyLimits(command: Command): Command {
  const options = [
    limitOption('min'),
    limitOption('max'),
    new Option('--increment <amount>', help('increment')).argParser(asMoney),
  ];
  for (const option of options) command.addOption(option.helpGroup(help('budget-heading')));
  return command;
}

/** With k, seats are counted even where there is a budget. */
export function countsBudget(request: Record<string, unknown>): boolean {
  return request.k === undefined && request.budget !== undefined;
}

function limitOption(bound: 'min' | 'max'): Option {
  const parse = (text: string, earlier: ConstraintInput[] = []): ConstraintInput[] => {
    const [, attribute, value, amount] = /^([^=]+?)(?:=(.+))?:([^:]+)$/.exec(text) ?? [];
    if (!attribute) throw new InvalidArgumentError(words('usage-money-limit'));
    return [...earlier, { attribute, value, [`${bound}Cost`]: asMoney(amount) }];
  };
  return new Option(`--${bound}-cost <attribute[=value]:amount>`, help(`${bound}-cost`)).argParser(parse);
}

function asMoney(text: string): string {
  if (!/^\d+(\.\d{1,2})?$/.test(text)) throw new InvalidArgumentError(words('usage-money'));
  return text;
}
