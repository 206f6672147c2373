import { say } from '../../messages/message.js';
import { warning } from '../../messages/worded.js';
import { VerifyAnswer, VerifyRequest, type Finding } from '../../openapi/verify.js';
import { AXIOMS } from '../../src/axioms/audit.js';
import { audit, AUDITS } from '../../src/axioms/index.js';
import { addIfNew } from '../../src/collections.js';
import type { Candidate, Election } from '../../src/election/election.js';
import { candidateFinder } from '../../src/election/roster.js';
import { unprocessable } from '../../src/input-error.js';
import { verifyCsv } from '../output/verify-csv.js';
import { describeFinding } from './findings.js';
import { openElection } from '../input/election.js';
import type { Operation } from '../operation.js';
import { verifyRequirements } from './requirements.js';

export const verifyOperation: Operation<typeof VerifyRequest, typeof VerifyAnswer> = {
  request: VerifyRequest,
  answer: VerifyAnswer,
  writers: { 'text/csv': verifyCsv },
  run(request, context) {
    const { election, summary, warnings } = openElection(request, context);
    const members = readMembers(election, request.members);
    if (members.length !== election.k) {
      warnings.push(warning(say('verify-not-k-members', { members: members.length, k: election.k }), 'not-k-members'));
    }
    const { committee, axioms: names = AXIOMS } = request;
    const { deadline } = context;
    const judgeAxiom = (axiom: 'jr' | 'ejr+'): Finding =>
      describeFinding(election, axiom, AUDITS[axiom].judge(election, members, deadline, new Map()));
    const share = deadline.share(1 / (1 + new Set(names.filter((name) => AUDITS[name].effort > 0)).size));
    const required = committee && verifyRequirements(election, members, committee, judgeAxiom, share);
    const findings = audit(election, members, names, deadline);
    const axioms = Object.fromEntries(
      [...findings].map(([axiom, finding]) => [axiom, describeFinding(election, axiom, finding)]),
    );
    return {
      election: summary,
      axioms,
      requirements: required?.findings,
      warnings: [...warnings, ...(required?.warnings ?? [])],
    };
  },
};

function readMembers(election: Election, ids: readonly (string | number)[]): Candidate[] {
  const find = candidateFinder(election);
  const members = new Set<Candidate>();
  ids.forEach((id, i) => {
    if (addIfNew(members, find(id, `/members/${i}`))) return;
    throw unprocessable('duplicate-member', `/members/${i}`, say('verify-member-twice', { candidate: String(id) }));
  });
  return [...members];
}
