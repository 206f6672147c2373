import { grouped } from '../../messages/style.js';
import type { BudgetSummary } from '../../openapi/election.js';
import { words } from '../style.js';

/** With thousands marks, and 12.50 for 12.5. */
export function amountText(amount: string): string {
  return grouped(/\.\d$/.test(amount) ? `${amount}0` : amount);
}

export function moneyText({ currency }: Pick<BudgetSummary, 'currency'>, amount: string): string {
  return currency === undefined ? amountText(amount) : words('command-money', { amount: amountText(amount), currency });
}

export function costTitle({ currency }: Pick<BudgetSummary, 'currency'>): string {
  return words('command-cost-column', { hasCurrency: currency !== undefined, currency: currency ?? '' });
}
