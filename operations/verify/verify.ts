import type { Static } from 'typebox';
import { say } from '../../messages/message.js';
import { warning } from '../../messages/worded.js';
import { VerifyAnswer, VerifyRequest, type AnyVerifyAnswer, type Finding } from '../../openapi/verify.js';
import { AXIOMS } from '../../src/axioms/audit.js';
import { audit, AUDITS } from '../../src/axioms/index.js';
import { addIfNew } from '../../src/collections.js';
import type { Deadline } from '../../src/deadline.js';
import { costOf, formatMoney, isBudget, type BudgetElection } from '../../src/election/budget.js';
import type { Candidate, Election } from '../../src/election/election.js';
import { candidateFinder } from '../../src/election/roster.js';
import { unprocessable } from '../../src/input-error.js';
import { verifyCsv } from '../output/verify-csv.js';
import { budgetAxiomsOf, judgeFunding } from './budget-findings.js';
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
    if (isBudget(election))
      return verifyFunding(election, members, request, context.deadline, { election: summary, warnings });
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

function verifyFunding(
  election: BudgetElection,
  funded: readonly Candidate[],
  { committee, axioms }: Static<typeof VerifyRequest>,
  deadline: Deadline,
  opened: Pick<AnyVerifyAnswer, 'election' | 'warnings'>,
): AnyVerifyAnswer {
  const { budget } = election;
  const judge = (axiom: 'jr' | 'ejr+'): Finding => judgeFunding(election, funded, axiom);
  const required = committee && verifyRequirements(election, funded, committee, judge, deadline);
  const figures = { cost: formatMoney(budget, costOf(budget, funded)), budget: formatMoney(budget, budget.amount) };
  const overBudget = costOf(budget, funded) > budget.amount;
  return {
    election: opened.election,
    axioms: Object.fromEntries(budgetAxiomsOf(axioms).map((axiom) => [axiom, judge(axiom)])),
    cost: figures.cost,
    overBudget,
    requirements: required?.findings,
    warnings: [
      ...opened.warnings,
      ...(overBudget ? [warning(say('over-budget', figures))] : []),
      ...(required?.warnings ?? []),
    ],
  };
}

function readMembers(election: Election, ids: readonly (string | number)[]): Candidate[] {
  const find = candidateFinder(election);
  const members = new Set<Candidate>();
  ids.forEach((id, i) => {
    if (addIfNew(members, find(id, `/members/${i}`))) return;
    throw unprocessable('duplicate-member', `/members/${i}`, say('verify-member-twice', { candidate: String(id) }));
  });
  return [...members];
}
