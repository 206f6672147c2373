import { JustifyAnswer, JustifyRequest } from '../../openapi/justify.js';
import { elect, type Verdict } from '../../src/committees/elect.js';
import { readRequirements } from '../../src/requirements/read.js';
import { Deadline } from '../../src/deadline.js';
import { formatWeight } from '../../src/election/election.js';
import { Tally } from '../../src/election/tally.js';
import { findGroup } from '../../src/groups/find-group.js';
import type { Group } from '../../src/groups/group.js';
import { proveSmallest, type ProofAttempt } from '../../src/groups/prove.js';
import { senseless } from '../../src/input-error.js';
import { committeeWarnings, describeCommittee } from './committee-answer.js';
import { Drafts } from './drafts.js';
import { openElection } from '../input/election.js';
import { describeGroup, proofWarnings } from './group-answer.js';
import { justifyCsv } from '../output/justify-csv.js';
import { timeWarnings, type Operation } from '../operation.js';

const LARGE_FOR_GLPK = 500;
const DRAFT_MS = 500;

export const justifyOperation: Operation<typeof JustifyRequest, typeof JustifyAnswer> = {
  request: JustifyRequest,
  answer: JustifyAnswer,
  writers: { 'text/csv': justifyCsv },
  run(request, context) {
    const { deadline, onDraft } = context;
    if (request.delta !== undefined && request.algorithm !== 'quasi-polynomial') {
      throw senseless('unused-option', '/delta', 'Only the algorithm "quasi-polynomial" takes a delta. Remove it.');
    }
    const { election, summary, warnings } = openElection(request, context);
    const { requirements, warnings: requirementWarnings } = readRequirements(election, request.committee ?? {});
    const support = Tally.ofAll(election);
    const candidates = election.candidates.map(({ id, name }, c) => ({
      id,
      name,
      support: formatWeight(election, support.of(c)),
    }));
    const answer = (group: Group, verdict: Verdict, isLate: boolean, proof?: ProofAttempt): JustifyAnswer => ({
      election: summary,
      group: describeGroup(election, summary.digest, group, proof),
      committee: describeCommittee(election, summary.digest, requirements, verdict),
      candidates,
      warnings: [
        ...warnings,
        ...requirementWarnings,
        ...proofWarnings(proof),
        ...committeeWarnings(election, verdict),
        ...timeWarnings(isLate),
      ],
    });
    const drafts = new Drafts(
      onDraft &&
        ((group) =>
          onDraft(
            answer(
              group,
              elect(election, { ...requirements, method: 'extend' }, group, Deadline.after(DRAFT_MS)),
              true,
            ),
          )),
    );

    // On a large model GLPK can overrun its time limit by far, and then the thread is ended.
    const isLarge = election.weights.length > LARGE_FOR_GLPK;
    if (isLarge && request.algorithm === 'ilp') drafts.send(findGroup(election, { algorithm: 'greedy-cc' }, deadline));
    const { algorithm, delta } = request;
    const onProgress = (group: Group): void => drafts.sendIfDue(group);
    const group = findGroup(election, { algorithm, delta, onProgress }, deadline.share(request.committee ? 0.4 : 0.97));
    if (isLarge && request.committee) drafts.send(group);
    else if (request.committee ?? request.proof) drafts.sendIfDue(group);
    const verdict = elect(election, requirements, group, deadline);
    const isLate = deadline.missed;
    return answer(
      group,
      verdict,
      isLate,
      request.proof ? proveSmallest(election, group.members.length, deadline) : undefined,
    );
  },
};
