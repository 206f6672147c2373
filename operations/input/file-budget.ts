// How what a file says of its budget meets the rest of a request.
import { isDeepStrictEqual } from 'node:util';
import type { TObject } from 'typebox';
import { say } from '../../messages/message.js';
import { warning, type Warning } from '../../messages/worded.js';
import { shortestDecimal } from '../../src/election/decimal.js';
import type { AmountInput, CandidateDetails, ElectionInput } from '../../src/election/input.js';
import { projectsKey } from '../../src/formats/funding.js';
import type { Imported } from '../../src/formats/import.js';
import { field, isRecord } from '../../src/formats/text/json.js';
import type { BylawsInput } from '../../src/requirements/bylaws.js';
import type { Origin } from '../operation.js';

type CountRequest = Partial<ElectionInput> & { committee?: BylawsInput };

/** Options win over the file, and within `committee` they do so field by field. */
export function withOptions(
  { election, funding }: Imported,
  options: Record<string, unknown>,
  schema: TObject,
): Record<string, unknown> {
  // A budget that was asked for comes before the seats that a file states.
  const request = { ...election, ...(options.budget !== undefined && { k: undefined }), ...options };
  const taken = field(schema.properties.committee, 'properties');
  const stated = Object.entries(funding?.committee ?? {}).filter(([name]) => field(taken, name));
  const { committee = {} } = options;
  if (stated.length === 0 || !isRecord(committee)) return request;
  return { ...request, committee: { ...Object.fromEntries(stated), ...committee } };
}

function detailsOf({ candidates = [] }: CountRequest): CandidateDetails[] {
  return candidates.map((entry) => (typeof entry === 'object' ? entry : { id: entry }));
}

/** Refuses the count of a budget that needs something which the file's reader had to leave out. */
export function refuseUnusable(request: CountRequest, { funding }: Origin): void {
  if (!funding || request.k !== undefined) return;
  const { budget, committee } = request;
  for (const [name, refusal] of funding.unusable)
    if ((name === 'budget' ? budget : committee?.[name]) === undefined) throw refusal();
  if (budget === undefined) return;
  const benchmark = committee?.minSupport?.aboveCandidate?.toString();
  for (const { id, cost, withdrawn } of detailsOf(request)) {
    const refusal = funding.unusableCosts.get(String(id));
    if (refusal && cost === undefined && !withdrawn && String(id) !== benchmark) throw refusal();
  }
}

/** Names the projects on which a file's declared result differs, if the file was counted just as it says. */
export function differencesFromFile(request: CountRequest, origin: Origin, funded: readonly string[]): Warning[] {
  const declared = origin.funding?.declared;
  if (!declared || !isAsStated(request, origin)) return [];
  const isFunded = new Set(funded);
  const isSelected = new Set(declared.selected);
  const added = funded.filter((id) => !isSelected.has(id));
  const dropped = declared.selected.filter((id) => !isFunded.has(id));
  const details = [
    ...(added.length > 0 ? [say('differs-only-counted', { ids: added })] : []),
    ...(dropped.length > 0 ? [say('differs-only-declared', { ids: dropped })] : []),
  ];
  return details.length > 0 ? [warning(say('differs-from-file', { details }))] : [];
}

function isAsStated(request: CountRequest, { funding }: Origin): boolean {
  if (!funding?.committee.rule || funding.unusable.size > 0) return false;
  const { k, budget, lots, maxApprovals, maxBallotCost, emptyBallots, committee = {} } = request;
  if ((k ?? lots ?? maxApprovals ?? maxBallotCost) !== undefined || emptyBallots === 'ignore') return false;
  const { axiom = 'none', include = [], exclude = [], increment = 1 } = committee;
  if (axiom !== 'none' || include.length + exclude.length > 0 || canonical(increment) !== '1') return false;
  const settingsOf = ({ rule, minSupport = {}, constraints = [] }: NonNullable<CountRequest['committee']>): unknown => [
    rule,
    { ...minSupport, atLeast: canonical(minSupport.atLeast) },
    constraints.map((limit) => ({ ...limit, maxCost: canonical(limit.maxCost) })),
  ];
  return (
    canonical(budget) === canonical(funding.budget) &&
    isDeepStrictEqual(settingsOf(committee), settingsOf(funding.committee)) &&
    projectsKey(detailsOf(request)) === funding.declared?.projects
  );
}

function canonical(amount: AmountInput | undefined): string | undefined {
  return amount === undefined ? undefined : shortestDecimal(amount);
}
