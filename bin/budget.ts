// The flags for a budget and its limits.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { inWords } from '../messages/render.js';
import { messageOf } from '../messages/worded.js';
import { areDifferentCurrencies, parseMoney } from '../src/formats/money.js';
import { InputError } from '../src/input-error.js';
import type { ConstraintInput } from '../src/requirements/requirements.js';
import { UsageError } from './exit.js';
import { help } from './help.js';
import { COMMAND_STYLE, words } from './style.js';

type WrittenMoney = ReturnType<typeof parseMoney>;

export interface BudgetFlags {
  budget?: WrittenMoney;
  currency?: string;
  maxBallotCost?: string;
}

/** The fields of the request that the flags set. */
export function budgetFieldsOf({ budget, currency, maxBallotCost }: BudgetFlags): Record<string, string> {
  return {
    ...(budget && { budget: budget.amount }),
    ...(currency !== undefined && { currency }),
    ...(maxBallotCost !== undefined && { maxBallotCost }),
  };
}

/** A currency that is written in --budget is shown if no other is known, and must not contradict the one that is. */
export function withCurrency(request: Record<string, unknown>, { budget }: BudgetFlags): Record<string, unknown> {
  const { currency = budget?.currency } = request;
  if (budget?.currency === undefined || typeof currency !== 'string') return request;
  if (areDifferentCurrencies(budget.currency, currency))
    throw new UsageError(words('usage-two-currencies', { written: budget.currency, currency }));
  return { ...request, currency };
}

export function takesBudget(command: Command): Command {
  return command
    .optionsGroup(help('budget-heading'))
    .option('--budget <amount>', help('budget'), moneyIn)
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
  return text === '0' ? text : moneyIn(text).amount;
}

function moneyIn(text: string): WrittenMoney {
  try {
    return parseMoney(text);
  } catch (error) {
    if (error instanceof InputError) throw new InvalidArgumentError(inWords(messageOf(error.fault), COMMAND_STYLE));
    throw error;
  }
}
