/** The check of a certificate, which says that some members satisfy JR, and perhaps that no fewer do. */
import { decimal, placesOf, scaled } from './arithmetic.js';
import { breachOf, seatSlack } from './axioms.js';
import { digestOf } from './digest.js';
import { asMoney, asWeight, numbersOf, pollOf, seatsByBallot, supportBySeats, type Poll } from './election.js';
import { BUDGET_CERTIFICATE, REQUEST, SEATS_CERTIFICATE } from './formats.js';
import { damaged, isObject, versionOf } from './shape.js';
import { requireSmallest } from './smallest.js';
import { stop, stoppedBy, Watch } from './stop.js';
import type { CertificateVerdict, CertifiedField, CheckOptions } from './verdict.js';

export function checkCertificate(election: unknown, json: unknown, options: CheckOptions = {}): CertificateVerdict {
  let valid = false;
  let minimum = false;
  const failure = stoppedBy(() => {
    const watch = new Watch(options);
    const version = versionOf(json, '/certificate');
    const read = (version === 1 ? SEATS_CERTIFICATE : BUDGET_CERTIFICATE)(json, '/certificate', { version, watch });
    const poll = pollOf(REQUEST(whatBears(election), '', { version: 2, watch }), '', watch);
    const given: Record<string, unknown> = read;
    for (const [field, expected] of Object.entries(identityOf(poll)) as [CertifiedField, string][])
      if (String(given[field]) !== expected) stop('certificate-mismatch', { field, expected });
    const members = numbersOf(poll, read.members);
    requireFigures(poll, members, read.unrepresented);
    const breach = breachOf(poll, 'jr', members);
    if (breach) stop('axiom-broken', breach);
    valid = true;
    if (!('proof' in read && read.proof)) return;
    requireSmallest(poll, members.length, read.proof);
    minimum = true;
  });
  if (failure?.code === 'out-of-time' || failure?.code === 'too-large') valid = false;
  const code = minimum ? 'certificate-minimum' : 'certificate-valid';
  return { valid, minimum, finding: failure ?? { verified: true, code, data: {} } };
}

function whatBears(election: unknown): unknown {
  if (!isObject(election)) return election;
  const { committee } = election;
  if (!isObject(committee)) return { ...election, certificate: undefined };
  const { minSupport, include, exclude } = committee;
  return { ...election, certificate: undefined, committee: { minSupport, include, exclude } };
}

function identityOf(poll: Poll): Partial<Record<CertifiedField, string>> {
  const totalWeight = asWeight(poll, poll.total);
  const digest = digestOf(poll);
  if (poll.budget !== undefined) return { version: '2', budget: asMoney(poll, poll.budget), digest, totalWeight };
  const places = placesOf(poll.weights.map((weight) => asWeight(poll, weight)));
  const slack = decimal(seatSlack(poll, scaled(totalWeight, places), 1), places);
  return { version: '1', k: String(poll.k), quota: poll.request.quota ?? 'hare', digest, totalWeight, slack };
}

function requireFigures(poll: Poll, members: number[], entries: { id: string; weight: string; cost?: string }[]): void {
  const seats = seatsByBallot(poll, members);
  const weights = new Map(poll.standing.map(({ id }, c) => [id, asWeight(poll, supportBySeats(poll, seats, c)[0])]));
  const given = new Map<string, string>();
  entries.forEach(({ id, weight, cost }, i) => {
    if (given.has(id)) damaged(`/certificate/unrepresented/${i}/id`, 'repeated');
    given.set(id, weight);
    if (cost === undefined) return;
    const c = poll.numberOf.get(id) ?? stop('certificate-figure', { candidate: id, field: 'id', expected: '' });
    const expected = asMoney(poll, poll.costs[c]);
    if (cost !== expected) stop('certificate-figure', { candidate: id, field: 'cost', expected });
  });
  for (const candidate of [...weights.keys(), ...given.keys()]) {
    const expected = weights.get(candidate) ?? '0';
    if ((given.get(candidate) ?? '0') !== expected)
      stop('certificate-figure', { candidate, field: 'weight', expected });
  }
}
