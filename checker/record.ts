import { hearBudget } from './budget.js';
import { pollOf, senseless } from './election.js';
import { fingerprintOf } from './fingerprint.js';
import { RECORD, type ReadRecord } from './formats.js';
import { Hearing } from './hearing.js';
import { demandsOf } from './limits.js';
import { ruleOf, type RuleInForce } from './rule.js';
import { hearSeats } from './seats.js';
import { damaged, versionOf } from './shape.js';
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
    verdict.fingerprint = fingerprintOf(json);
    const poll = pollOf(record.request, '/request', watch);
    const rule = ruleOf(poll);
    verdict.stated = statedIn(record, poll, rule);
    const hearing = new Hearing(record, poll, rule, demandsOf(poll), verdict.findings);
    requireFittingParts(record, rule);
    if (poll.budget === undefined) hearSeats(hearing);
    const purchases = poll.budget === undefined ? undefined : hearBudget(hearing, poll.budget);
    hearing.requireNoSpareRefutation();
    if (purchases) verdict.purchases = purchases;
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
