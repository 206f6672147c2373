// What a file says of money. A fault in it is kept for later, since a count of seats has no use for money.
import { say } from '../../messages/message.js';
import { messageOf } from '../../messages/worded.js';
import type { InputError } from '../input-error.js';
import type { Reading } from './reading.js';

/** Made only when needed, since finding a line can be costly. */
export type DeferredRefusal = () => InputError;

export interface StatedLimit {
  attribute: string;
  value: string;
  maxCost: string;
}

/** A request's `committee`, as far as a file can state it. */
export interface StatedCommittee {
  rule?: 'greedy' | 'greedy-no-skip' | 'equal-shares-add1';
  minSupport?: { atLeast: string };
  constraints?: StatedLimit[];
}

export interface Funding {
  budget?: string;
  currency?: string;
  committee: StatedCommittee;
  /** The result that the file declares, and `projectsKey` of the projects from which it was chosen. */
  declared?: { selected: string[]; projects: string };
  unusable: Map<'budget' | 'minSupport' | 'constraints', DeferredRefusal>;
  /** By the project's id. */
  unusableCosts: Map<string, DeferredRefusal>;
}

export function noFunding(): Funding {
  return { committee: {}, unusable: new Map(), unusableCosts: new Map() };
}

export function warnOfUnusable(reading: Reading, code: 'unusable-cost' | 'unusable-budget', of: DeferredRefusal): void {
  reading.warnOfEach(code, (count) => {
    const { fault } = of();
    const data = { count, line: fault.line ?? 0, fault: messageOf(fault) };
    return code === 'unusable-cost' ? say('unusable-cost', data) : say('unusable-budget', data);
  });
}

/** The columns of projects that a file can limit the money for. */
export const LIMITED_COLUMNS = {
  categories: ['category', 'categories'],
  neighborhoods: ['neighborhood', 'neighbourhood', 'district'],
};

interface KeyedProject {
  id: unknown;
  cost?: unknown;
  withdrawn?: boolean;
  attributes?: Record<string, unknown>;
}

/** All about the projects that bears on the count of a file. */
export function projectsKey(projects: readonly KeyedProject[]): string {
  const limited = Object.values(LIMITED_COLUMNS).flat();
  return JSON.stringify(
    projects.map(({ id, cost, withdrawn = false, attributes }) => [
      id,
      cost,
      withdrawn,
      limited.map((title) => [attributes?.[title] ?? []].flat()),
    ]),
  );
}
