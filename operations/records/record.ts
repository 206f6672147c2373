import { say, type Message } from '../../messages/message.js';
import { warning } from '../../messages/worded.js';
import type { AnyJustifyRequest } from '../../openapi/justify.js';
import { ElectionRecord, RecordRequest, type AnyRecord, type AnyRecordRequest } from '../../openapi/record.js';
import { isFinal, withCount, type Count } from '../../src/committees/count.js';
import { proveGroup, proveWinners } from '../../src/committees/prove.js';
import { awardTerms } from '../../src/committees/terms.js';
import { SHARE_OF_TIME } from '../../src/committees/time-plan.js';
import { unlessOutOfTime, type Deadline } from '../../src/deadline.js';
import { anonymousBallots, candidatesAsListed } from '../../src/election/anonymous.js';
import { idsOf, type Election } from '../../src/election/election.js';
import { unprocessable } from '../../src/input-error.js';
import type { Proof } from '../../src/proofs/proof.js';
import type { Refutation } from '../../src/proofs/refutation.js';
import { isGroupDecisive, readBylaws, type Bylaws } from '../../src/requirements/bylaws.js';
import { openElection } from '../input/election.js';
import { differencesFromFile } from '../input/file-budget.js';
import { boardWarnings, termsById } from '../justify/board-answer.js';
import { committeeWarnings } from '../justify/committee-answer.js';
import { groupOptionsOf } from '../justify/group-options.js';
import { timeWarnings, type Operation } from '../operation.js';

const MOST_PROOF_BYTES = 16_000_000;

export const recordOperation: Operation<typeof RecordRequest, typeof ElectionRecord> = {
  request: RecordRequest,
  answer: ElectionRecord,
  defaultTimeMs: 30_000,
  run(request, context) {
    const { deadline, origin, limits } = context;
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
      if (verdict.status === 'unknown')
        throw unprocessable(
          'undecided',
          '/timeLimitMs',
          say(verdict.isInTrials ? 'trials-unfinished' : 'record-undecided'),
        );
      const members = verdict.status === 'infeasible' ? null : verdict.members;
      const award = members ? awardTerms(election, bylaws, members, deadline) : undefined;
      const ofGroup = groupProofOf(count, request, deadline.share(SHARE_OF_TIME.guess));
      const smallest = ofGroup && 'steps' in ofGroup ? ofGroup : undefined;
      // A proof past this service's own limit would keep it from checking the record at all.
      const mostBytes = Math.min(MOST_PROOF_BYTES, limits.bytes);
      const prove = (): Refutation[] | Message => withinSize(proveWinners(count, !!smallest, deadline), mostBytes);
      // A count that was cut short may have missed the winners.
      const attempt = (isFinal(count) && unlessOutOfTime(prove)) || say('proof-out-of-time');
      const proof = Array.isArray(attempt) ? { refutations: attempt, smallest } : undefined;
      const warnings = [
        ...ofBallots,
        ...ofBylaws,
        ...(members ? [...committeeWarnings(election, verdict), ...boardWarnings(election, members, award)] : []),
        ...(members ? differencesFromFile(request, origin, idsOf(election, members)) : []),
        ...timeWarnings(isFinal(count) ? [] : count.unfinished),
        ...(Array.isArray(attempt) ? [] : [warning(attempt, 'no-proof')]),
        ...(ofGroup && 'code' in ofGroup ? [warning(ofGroup, 'not-provable')] : []),
      ];
      return {
        version: versionOf(request, election, proof),
        title: request.title,
        date: request.date,
        request: completeRequest(request, election, bylaws),
        members: members && idsOf(election, members),
        terms: termsById(election, bylaws, award),
        proof,
        warnings: warnings.map(({ code, message }) => ({ code, message })),
      };
    });
  },
};

/** Only the winners of the default rule rest on a group. For them: its proof, or why there is none. */
function groupProofOf(count: Count, { proof }: AnyRecordRequest, deadline: Deadline): Proof | Message | undefined {
  if (!isGroupDecisive(count.bylaws) || !('members' in count.verdict)) return undefined;
  if (!proof && count.bylaws.kind === 'group-first') return say('not-provable-unasked');
  return isFinal(count) ? proveGroup(count, count.verdict, deadline) : say('not-provable-late');
}

function withinSize(proof: Iterable<Refutation>, mostBytes: number): Refutation[] | Message {
  const refutations: Refutation[] = [];
  let bytes = 0;
  for (const refutation of proof) {
    bytes += JSON.stringify(refutation).length;
    if (bytes > mostBytes) return say('record-proof-too-large', { megabytes: mostBytes / 1e6 });
    refutations.push(refutation);
  }
  return refutations;
}

/** The lowest that can hold the record, so that checkers which are already published read as many as they can. */
function versionOf(
  { committee, maxBallotCost }: AnyRecordRequest,
  election: Election,
  proof: AnyRecord['proof'],
): number {
  const isPlain = !(election.budget ?? election.minimum ?? committee?.terms ?? maxBallotCost ?? proof?.smallest);
  return isPlain && election.sitting.length === 0 ? 1 : 2;
}

/** Every setting that bears on the result, with the defaults written out, and nothing that identifies a voter. */
function completeRequest(request: AnyRecordRequest, election: Election, bylaws: Bylaws): AnyJustifyRequest {
  const { k, budget, currency, lots, algorithm, delta, group, maxApprovals, maxBallotCost, committee } = request;
  // A checker applies the minimum itself, so it needs the ballots as they were before that.
  const asCast = election.minimum?.nominated ?? election;
  const candidates = candidatesAsListed(asCast);
  // Costs that play no part are left out, since the checkers of version 1 do not know them.
  if (!election.budget && maxBallotCost === undefined) for (const candidate of candidates) delete candidate.cost;
  return {
    ...(election.budget ? { budget, currency } : { k, quota: election.quota }),
    emptyBallots: asCast.emptyBallots,
    maxApprovals,
    maxBallotCost,
    lots,
    // An algorithm that never ran might refuse these ballots in a recount.
    ...(isGroupDecisive(bylaws) && { algorithm, delta, group }),
    committee: { ...committee, rule: committee?.maximize ? undefined : bylaws.rule, axiom: bylaws.requirements.axiom },
    candidates,
    ballots: anonymousBallots(asCast),
  };
}
