import { hearBudget } from './budget.js';
import { pollOf, senseless } from './election.js';
import { RECORD, type ReadRecord } from './formats.js';
import { Hearing } from './hearing.js';
import { demandsOf } from './limits.js';
import { ruleOf, type RuleInForce } from './rule.js';
import { hearSeats } from './seats.js';
import { sha256 } from './sha256.js';
import { damaged, isObject, versionOf } from './shape.js';
import { statedIn } from './stated.js';
import { stoppedBy, Watch } from './stop.js';
import type { CheckOptions, RecordVerdict } from './verdict.js';

/** Checks that a record's members won. It takes any JSON. */
export function checkRecord(json: unknown, options: CheckOptions = {}): RecordVerdict {
  const verdict: RecordVerdict = { outcome: 'invalid', findings: [] };
  const failure = stoppedBy(() => {
    const watch = new Watch(options);
    const record = RECORD(json, '', { version: versionOf(json, ''), watch });
    if (!record.request.candidates) damaged('/request/candidates', 'missing');
    verdict.fingerprint = fingerprintOf(json as Record<string, unknown>);
    const poll = pollOf(record.request, '/request', watch);
    const rule = ruleOf(poll);
    verdict.stated = statedIn(record, poll, rule);
    const hearing = new Hearing(record, poll, rule, demandsOf(poll), verdict.findings);
    requireFittingParts(record, rule);
    if (poll.budget === undefined) hearSeats(hearing);
    else hearBudget(hearing, poll.budget);
    hearing.requireNoSpareRefutation();
  });
  if (!failure) return { ...verdict, outcome: verdict.findings.every(({ verified }) => verified) ? 'proved' : 'valid' };
  verdict.findings.push(failure);
  if (failure.code === 'out-of-time') return { ...verdict, outcome: 'unfinished' };
  return failure.code === 'too-large' ? { ...verdict, outcome: 'too-large' } : verdict;
}

function requireFittingParts({ request, members, terms, proof }: ReadRecord, rule: RuleInForce): void {
  const hasTerms = members && request.committee?.terms;
  if (hasTerms && !terms) damaged('/terms', 'missing');
  if (terms && !hasTerms) senseless('/terms', 'does-not-apply');
  const hasDefaults = [request.committee?.method, request.algorithm].every((choice = 'auto') => choice === 'auto');
  const isRetraceable =
    members && rule.name === 'justifying-group' && hasDefaults && (request.group?.axiom ?? 'jr') === 'jr';
  if (proof?.smallest && !isRetraceable) senseless('/proof/smallest', 'does-not-apply');
}

/** A short code that a report and a check both print. The record has the right shape, so its nesting is shallow. */
function fingerprintOf({ version, title, date, request, members, terms }: Record<string, unknown>): string {
  const hash = sha256(sortedJson({ version, title, date, request, members, terms }));
  return [0, 4, 8, 12, 16].map((start) => hash.slice(start, start + 4)).join('-');
}

function sortedJson(json: unknown): string {
  if (Array.isArray(json)) return `[${json.map(sortedJson).join()}]`;
  if (!isObject(json)) return JSON.stringify(json);
  const keys = Object.keys(json).filter((key) => json[key] !== undefined);
  const entries = keys.sort().map((key) => `${JSON.stringify(key)}:${sortedJson(json[key])}`);
  return `{${entries.join()}}`;
}
