import { JustifyAnswer, JustifyRequest } from '../../openapi/justify.js';
import { certify } from '../../src/certificates/certificate.js';
import { defaultCommittee } from '../../src/committees/default-committee.js';
import { buildElection } from '../../src/election/build.js';
import { idsOf } from '../../src/election/election.js';
import { findGroup } from '../../src/groups/find-group.js';
import { senseless } from '../../src/input-error.js';
import type { Warning } from '../../src/wording.js';
import { describeCommittee, ejrPlusWarnings } from './committee-answer.js';
import { summarize } from './summary.js';
import type { Task } from './task.js';

const OUT_OF_TIME: Warning = {
  code: 'time-limit',
  message: 'Time ran out, so this is the best answer found so far. A higher "timeLimitMs" may improve or prove it.',
};

export const justifyTask: Task<typeof JustifyRequest, typeof JustifyAnswer> = {
  request: JustifyRequest,
  answer: JustifyAnswer,
  run(request, { limits, deadline }) {
    if (request.delta !== undefined && request.algorithm !== 'quasi-polynomial') {
      throw senseless('unused-option', '/delta', 'Only the algorithm "quasi-polynomial" takes a delta. Remove it.');
    }
    const { election, warnings } = buildElection(request, limits);
    const summary = summarize(election);
    const group = findGroup(election, request, deadline.share(0.97));
    const seats = defaultCommittee(election, group);
    warnings.push(
      ...ejrPlusWarnings(
        election,
        seats.map(({ candidate }) => candidate),
      ),
    );
    if (deadline.missed) warnings.push(OUT_OF_TIME);
    return {
      election: summary,
      group: {
        members: idsOf(election, group.members),
        size: group.members.length,
        algorithm: group.method,
        status: group.members.length === group.lowerBound ? 'optimal' : 'feasible',
        lowerBound: group.lowerBound,
        certificate: certify(election, summary.digest, group.members),
      },
      committee: describeCommittee(election, summary.digest, seats),
      warnings,
    };
  },
};
