import type { JustifyRequest } from '../../openapi/justify.js';
import { ElectionRecord, RecordRequest } from '../../openapi/record.js';
import { RECORD_VERSION } from '../../src/certificates/record.js';
import type { Refutation } from '../../src/certificates/refutation.js';
import { elect } from '../../src/committees/elect.js';
import { proveWinners } from '../../src/committees/prove.js';
import { inTime } from '../../src/deadline.js';
import { anonymousBallots, candidatesAsListed } from '../../src/election/anonymous.js';
import { idsOf, type Election } from '../../src/election/election.js';
import { findGroup } from '../../src/groups/find-group.js';
import { senseless } from '../../src/input-error.js';
import { readBylaws, type Bylaws } from '../../src/requirements/bylaws.js';
import { DEFAULT_RULE } from '../../src/rules/index.js';
import { Engines } from '../../src/solver/engines.js';
import type { Warning } from '../../src/wording.js';
import { openElection } from '../input/election.js';
import { committeeWarnings } from '../justify/committee-answer.js';
import { groupOptionsOf } from '../justify/group-options.js';
import { timeWarnings, type Operation } from '../operation.js';

const MOST_PROOF_BYTES = 16_000_000;

const NO_PROOF = {
  late: 'The proof is left out, since time ran out. Raise "timeLimitMs".',
  large: `The proof is left out, since it would take more than ${MOST_PROOF_BYTES / 1e6} MB. A check will say what it cannot verify.`,
};

/** Warnings of a file's reader may quote a voter's address or row, so a record keeps only their codes. */
const ABOUT_THE_FILE = 'Reading the ballot file gave this warning. Its text is left out, since it could name a voter.';

export const recordOperation: Operation<typeof RecordRequest, typeof ElectionRecord> = {
  request: RecordRequest,
  answer: ElectionRecord,
  defaultTimeMs: 30_000,
  run(request, context) {
    const { deadline, origin } = context;
    const options = groupOptionsOf(request);
    const ofFile = origin.warnings.map(({ code }) => ({ code, message: ABOUT_THE_FILE }));
    const { election, warnings: ofBallots } = openElection(request, {
      ...context,
      origin: { ...origin, warnings: ofFile },
    });
    const { bylaws, warnings: ofBylaws } = readBylaws(election, request.committee ?? {});
    // Any other rule only starts from the group, so a quick one will do.
    const isGroupDecisive = bylaws.method === 'extend' || !(bylaws.goal ?? bylaws.sequential);
    const group = findGroup(election, isGroupDecisive ? options : { algorithm: 'greedy-cc' }, deadline.share(0.4));
    return Engines.lend(election, (engines) => {
      const verdict = elect(engines, bylaws, group, deadline.share(0.6));
      if (verdict.status === 'unknown') {
        const message =
          'No committee was found, though one may exist, so there is nothing to record. Use the method "auto", with a higher time limit.';
        throw senseless('undecided', '/timeLimitMs', message);
      }
      const members = verdict.status === 'infeasible' ? null : verdict.seats.map(({ candidate }) => candidate);
      const anonymous = completeRequest(request, election, bylaws);
      const warnings = [
        ...ofBallots,
        ...ofBylaws,
        ...(members ? committeeWarnings(election, verdict) : []),
        ...timeWarnings(members !== null && deadline.missed),
      ];
      const recordWith = (refutations: Refutation[] | keyof typeof NO_PROOF): ElectionRecord => ({
        version: RECORD_VERSION,
        title: request.title,
        date: request.date,
        request: anonymous,
        members: members && idsOf(election, members),
        proof: typeof refutations === 'string' ? undefined : { refutations },
        warnings: [...warnings, ...proofWarnings(refutations)],
      });
      // A count that was cut short may have missed the winners. That none exist is proved whenever it is said.
      if (members && deadline.missed) return recordWith('late');
      return recordWith(inTime(() => withinSize(proveWinners(engines, bylaws, members, deadline))) ?? 'late');
    });
  },
};

function withinSize(proof: Iterable<Refutation>): Refutation[] | 'large' {
  const refutations: Refutation[] = [];
  let bytes = 0;
  for (const refutation of proof) {
    if ((bytes += JSON.stringify(refutation).length) > MOST_PROOF_BYTES) return 'large';
    refutations.push(refutation);
  }
  return refutations;
}

function proofWarnings(refutations: Refutation[] | keyof typeof NO_PROOF): Warning[] {
  return typeof refutations === 'string' ? [{ code: 'no-proof', message: NO_PROOF[refutations] }] : [];
}

/** Every setting that bears on the result, with the defaults written out, and nothing that identifies a voter. */
function completeRequest(request: RecordRequest, election: Election, bylaws: Bylaws): JustifyRequest {
  const { k, lots, algorithm, delta, group, emptyBallots = 'count', committee } = request;
  const rule = committee?.maximize ? undefined : (committee?.rule ?? DEFAULT_RULE);
  const settings = { k, quota: election.quota, emptyBallots, lots, algorithm, delta, group };
  return {
    ...settings,
    committee: { ...committee, rule, axiom: bylaws.requirements.axiom },
    candidates: candidatesAsListed(election),
    ballots: anonymousBallots(election),
  };
}
