import type { JustifyRequest } from '../../openapi/justify.js';
import { ElectionRecord, RecordRequest } from '../../openapi/record.js';
import { RECORD_VERSION } from '../../src/certificates/record.js';
import type { Refutation } from '../../src/certificates/refutation.js';
import { elect } from '../../src/committees/elect.js';
import { proveWinners } from '../../src/committees/prove.js';
import { unlessOutOfTime } from '../../src/deadline.js';
import { anonymousBallots, candidatesAsListed } from '../../src/election/anonymous.js';
import { idsOf, type Election } from '../../src/election/election.js';
import { findGroup } from '../../src/groups/find-group.js';
import { unprocessable } from '../../src/input-error.js';
import { isGroupDecisive, readBylaws, type Bylaws } from '../../src/requirements/bylaws.js';
import { DEFAULT_RULE } from '../../src/rules/index.js';
import { Engines } from '../../src/solver/engines.js';
import type { Warning } from '../../src/wording.js';
import { openElection } from '../input/election.js';
import { committeeWarnings } from '../justify/committee-answer.js';
import { groupOptionsOf } from '../justify/group-options.js';
import { timeWarnings, type Operation } from '../operation.js';

const MOST_PROOF_BYTES = 16_000_000;

/** The refutations, or why there are none. */
type Attempt = Refutation[] | string;

const LATE = 'time ran out. Raise "timeLimitMs"';

/** Warnings of a file's reader may quote a voter's address or row, so a record keeps only their codes. */
const ABOUT_THE_FILE = 'Reading the ballot file gave this warning. Its text is left out, since it could name a voter.';

export const recordOperation: Operation<typeof RecordRequest, typeof ElectionRecord> = {
  request: RecordRequest,
  answer: ElectionRecord,
  defaultTimeMs: 30_000,
  run(request, context) {
    const { deadline, origin, limits } = context;
    const options = groupOptionsOf(request);
    const ofFile = origin.warnings.map(({ code }) => ({ code, message: ABOUT_THE_FILE }));
    const { election, warnings: ofBallots } = openElection(request, {
      ...context,
      origin: { ...origin, warnings: ofFile },
    });
    const { bylaws, warnings: ofBylaws } = readBylaws(election, request.committee ?? {});
    const group = findGroup(
      election,
      isGroupDecisive(bylaws) ? options : { algorithm: 'greedy-cc' },
      deadline.share(0.4),
    );
    return Engines.lend(election, (engines) => {
      const verdict = elect(engines, bylaws, group, deadline.share(0.6));
      if (verdict.status === 'unknown') {
        const message =
          'No committee was found, though one may exist, so there is nothing to record. Use the method "auto", with a higher time limit.';
        throw unprocessable('undecided', '/timeLimitMs', message);
      }
      const members = verdict.status === 'infeasible' ? null : verdict.members;
      const anonymous = completeRequest(request, election, bylaws);
      const warnings = [
        ...ofBallots,
        ...ofBylaws,
        ...(members ? committeeWarnings(election, verdict) : []),
        ...timeWarnings(members !== null && deadline.missed),
      ];
      const recordWith = (refutations: Attempt): ElectionRecord => ({
        version: RECORD_VERSION,
        title: request.title,
        date: request.date,
        request: anonymous,
        members: members && idsOf(election, members),
        proof: typeof refutations === 'string' ? undefined : { refutations },
        warnings: [...warnings, ...proofWarnings(refutations)].map(({ code, message }) => ({ code, message })),
      });
      // A count that was cut short may have missed the winners. That none exist is proved whenever it is said.
      if (members && deadline.missed) return recordWith(LATE);
      // A proof past this service's own limit would keep it from checking the record at all.
      const mostBytes = Math.min(MOST_PROOF_BYTES, limits.bytes);
      return recordWith(
        unlessOutOfTime(() => withinSize(proveWinners(engines, bylaws, members, deadline), mostBytes)) ?? LATE,
      );
    });
  },
};

function withinSize(proof: Iterable<Refutation>, mostBytes: number): Attempt {
  const refutations: Refutation[] = [];
  let bytes = 0;
  for (const refutation of proof) {
    if ((bytes += JSON.stringify(refutation).length) > mostBytes)
      return `it would take more than ${mostBytes / 1e6} MB. A check will say what it cannot verify`;
    refutations.push(refutation);
  }
  return refutations;
}

function proofWarnings(refutations: Attempt): Warning[] {
  return typeof refutations === 'string'
    ? [{ code: 'no-proof', message: `The proof is left out, since ${refutations}.` }]
    : [];
}

/** Every setting that bears on the result, with the defaults written out, and nothing that identifies a voter. */
function completeRequest(request: RecordRequest, election: Election, bylaws: Bylaws): JustifyRequest {
  const { k, lots, algorithm, delta, group, emptyBallots = 'count', maxApprovals, committee } = request;
  const rule = committee?.maximize ? undefined : (committee?.rule ?? DEFAULT_RULE);
  // An algorithm that never ran might refuse these ballots in a recount.
  const ofGroup = isGroupDecisive(bylaws) && { algorithm, delta, group };
  const settings = { k, quota: election.quota, emptyBallots, maxApprovals, lots, ...ofGroup };
  return {
    ...settings,
    committee: { ...committee, rule, axiom: bylaws.requirements.axiom },
    candidates: candidatesAsListed(election),
    ballots: anonymousBallots(election),
  };
}
