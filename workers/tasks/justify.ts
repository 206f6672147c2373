import { JustifyAnswer, JustifyRequest } from '../../openapi/justify.js';
import { certify } from '../../src/certificates/certificate.js';
import { elect } from '../../src/committees/elect.js';
import { readRules } from '../../src/committees/read-rules.js';
import { buildElection } from '../../src/election/build.js';
import { idsOf } from '../../src/election/election.js';
import { findGroup } from '../../src/groups/find-group.js';
import { senseless } from '../../src/input-error.js';
import type { Warning } from '../../src/wording.js';
import { committeeWarnings, describeCommittee } from './committee-answer.js';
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
    const { rules, warnings: ruleWarnings } = readRules(election, request.committee ?? {});
    const summary = summarize(election);
    const group = findGroup(election, request, deadline.share(request.committee ? 0.4 : 0.97));
    const verdict = elect(election, rules, group, deadline);
    warnings.push(...ruleWarnings, ...committeeWarnings(election, verdict));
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
      committee: describeCommittee(election, summary.digest, rules, verdict),
      warnings,
    };
  },
};
