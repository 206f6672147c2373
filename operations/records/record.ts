import { say, type Message } from '../../messages/message.js';
import { warning } from '../../messages/worded.js';
import type { AnyJustifyRequest } from '../../openapi/justify.js';
import { ElectionRecord, RecordRequest, type AnyRecordRequest } from '../../openapi/record.js';
import { RECORD_VERSION } from '../../src/proofs/record.js';
import type { Refutation } from '../../src/proofs/refutation.js';
import { isFinal, withCount } from '../../src/committees/count.js';
import { SHARE_OF_TIME } from '../../src/committees/time-plan.js';
import { proveWinners } from '../../src/committees/prove.js';
import { unlessOutOfTime } from '../../src/deadline.js';
import { anonymousBallots, candidatesAsListed } from '../../src/election/anonymous.js';
import { idsOf, type Election } from '../../src/election/election.js';

import { unprocessable } from '../../src/input-error.js';
import { isGroupDecisive, readBylaws, type Bylaws } from '../../src/requirements/bylaws.js';
import { DEFAULT_RULE } from '../../src/rules/index.js';

import { openElection } from '../input/election.js';
import { boardWarnings } from '../justify/board-answer.js';
import { committeeWarnings } from '../justify/committee-answer.js';
import { groupOptionsOf } from '../justify/group-options.js';
import { timeWarnings, type Operation } from '../operation.js';
import { refuseBoards } from './unrecordable.js';

const MOST_PROOF_BYTES = 16_000_000;

/** The refutations, or why there are none. */
type Attempt = Refutation[] | Message;

export const recordOperation: Operation<typeof RecordRequest, typeof ElectionRecord> = {
  request: RecordRequest,
  answer: ElectionRecord,
  defaultTimeMs: 30_000,
  run(request, context) {
    const { deadline, origin, limits } = context;
    refuseBoards(request);
    const group = groupOptionsOf(request);
    // Warnings of a file's reader may quote a voter's address or row, so a record keeps only their codes.
    const ofFile = origin.warnings.map(({ code }) => warning(say('record-file-warning'), code));
    const { election, warnings: ofBallots } = openElection(request, {
      ...context,
      origin: { ...origin, warnings: ofFile },
    });
    const { bylaws, warnings: ofBylaws } = readBylaws(election, request.committee ?? {});
    return withCount(election, bylaws, { group }, deadline.share(SHARE_OF_TIME.countBeforeProof), (count) => {
      const { verdict } = count;
      if (verdict.status === 'unknown') throw unprocessable('undecided', '/timeLimitMs', say('record-undecided'));
      const members = verdict.status === 'infeasible' ? null : verdict.members;
      // A proof past this service's own limit would keep it from checking the record at all.
      const mostBytes = Math.min(MOST_PROOF_BYTES, limits.bytes);
      const prove = (): Attempt => withinSize(proveWinners(count.engines, bylaws, members, deadline), mostBytes);
      // A count that was cut short may have missed the winners.
      const proof = (isFinal(count) && unlessOutOfTime(prove)) || say('proof-out-of-time');
      const warnings = [
        ...ofBallots,
        ...ofBylaws,
        ...(members ? [...committeeWarnings(election, verdict), ...boardWarnings(election, members)] : []),
        ...timeWarnings(isFinal(count) ? [] : count.unfinished),
        ...(Array.isArray(proof) ? [] : [warning(proof, 'no-proof')]),
      ];
      return {
        version: RECORD_VERSION,
        title: request.title,
        date: request.date,
        request: completeRequest(request, election, bylaws),
        members: members && idsOf(election, members),
        proof: Array.isArray(proof) ? { refutations: proof } : undefined,
        warnings: warnings.map(({ code, message }) => ({ code, message })),
      };
    });
  },
};

function withinSize(proof: Iterable<Refutation>, mostBytes: number): Attempt {
  const refutations: Refutation[] = [];
  let bytes = 0;
  for (const refutation of proof) {
    bytes += JSON.stringify(refutation).length;
    if (bytes > mostBytes) return say('record-proof-too-large', { megabytes: mostBytes / 1e6 });
    refutations.push(refutation);
  }
  return refutations;
}

/** Every setting that bears on the result, with the defaults written out, and nothing that identifies a voter. */
function completeRequest(request: AnyRecordRequest, election: Election, bylaws: Bylaws): AnyJustifyRequest {
  const { k, lots, algorithm, delta, group, emptyBallots = 'count', maxApprovals, committee } = request;
  const rule = committee?.maximize ? undefined : (committee?.rule ?? DEFAULT_RULE);
  // An algorithm that never ran might refuse these ballots in a recount.
  const ofGroup = isGroupDecisive(bylaws) && { algorithm, delta, group };
  const settings = { k, quota: election.quota, emptyBallots, maxApprovals, lots, ...ofGroup };
  const candidates = candidatesAsListed(election);
  // Costs play no part in a count of seats, and the checkers of version 1 do not know them.
  if (!election.budget) for (const candidate of candidates) delete candidate.cost;
  return {
    ...settings,
    committee: { ...committee, rule, axiom: bylaws.requirements.axiom },
    candidates,
    ballots: anonymousBallots(election),
  };
}
