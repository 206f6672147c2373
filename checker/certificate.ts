/** The check of a certificate, which says that some members satisfy JR, and perhaps that no fewer do. */
import { decimal, placesOf, scaled } from './arithmetic.js';
import { breachOf } from './axioms.js';
import { digestOf, numbered } from './digest.js';
import {
  asMoney,
  asWeight,
  numbersOf,
  pollOf,
  seatsByBallot,
  seatSlack,
  supportBySeats,
  type Poll,
} from './election.js';
import { BUDGET_CERTIFICATE, REQUEST, SEATS_CERTIFICATE, SMALLEST } from './formats.js';
import { damaged, isObject, versionOf } from './shape.js';
import { requireSmallest, type NumberedBallots } from './smallest.js';
import { stop, stoppedBy, Watch } from './stop.js';
import type { CertificateVerdict, CheckFinding, CheckOptions, Falsehoods } from './verdict.js';

const MINIMUM: CheckFinding = { verified: true, code: 'certificate-minimum', data: {} };

export function checkCertificate(
  election: unknown,
  certificate: unknown,
  options: CheckOptions = {},
): CertificateVerdict {
  const verdict: CertificateVerdict = {
    valid: false,
    minimum: false,
    finding: { verified: true, code: 'certificate-valid', data: {} },
  };
  const failure = stoppedBy(() => {
    const watch = new Watch(options);
    const version = versionOf(certificate, '/certificate');
    const read = (version === 1 ? SEATS_CERTIFICATE : BUDGET_CERTIFICATE)(certificate, '/certificate', {
      version,
      watch,
    });
    const poll = pollOf(REQUEST(whatBears(election), '', { version: 2, watch }), '', watch);
    const given: Record<string, unknown> = read;
    for (const [field, expected] of identityOf(poll))
      if (String(given[field]) !== expected) stop('certificate-mismatch', { field, expected });
    const members = numbersOf(poll, read.members);
    requireFigures(poll, members, read.unrepresented);
    const breach = breachOf(poll, 'jr', members);
    if (breach) stop('axiom-broken', breach);
    verdict.valid = true;
    if (!('proof' in read && read.proof)) return;
    requireSmallest(numbered(poll), members.length, read.proof, watch);
    verdict.minimum = true;
  });
  if (failure?.code === 'out-of-time' || failure?.code === 'too-large') verdict.valid = false;
  return { ...verdict, finding: failure ?? (verdict.minimum ? MINIMUM : verdict.finding) };
}

/** Checks a proof that no group below `size` satisfies JR. If it holds, the finding is `certificate-minimum`. */
export function checkSmallestProof(
  election: NumberedBallots,
  size: number,
  proof: unknown,
  options: CheckOptions = {},
): CheckFinding {
  const watch = new Watch(options);
  return stoppedBy(() => requireSmallest(election, size, SMALLEST(proof, '', { version: 2, watch }), watch)) ?? MINIMUM;
}

function whatBears(election: unknown): unknown {
  if (!isObject(election)) return election;
  const { committee } = election;
  if (!isObject(committee)) return { ...election, certificate: undefined };
  const { minSupport, include, exclude } = committee;
  return { ...election, certificate: undefined, committee: { minSupport, include, exclude } };
}

function identityOf(poll: Poll): [Falsehoods['certificate-mismatch']['field'], string][] {
  const totalWeight = asWeight(poll, poll.total);
  const digest = digestOf(poll);
  if (poll.budget !== undefined)
    return [
      ['version', '2'],
      ['budget', asMoney(poll, poll.budget)],
      ['digest', digest],
      ['totalWeight', totalWeight],
    ];
  const places = placesOf(poll.weights.map((weight) => asWeight(poll, weight)));
  const slack = decimal(seatSlack(poll, scaled(totalWeight, places), 1), places);
  return [
    ['version', '1'],
    ['k', String(poll.k)],
    ['quota', poll.request.quota ?? 'hare'],
    ['digest', digest],
    ['totalWeight', totalWeight],
    ['slack', slack],
  ];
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
