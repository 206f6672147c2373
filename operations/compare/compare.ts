import { CompareAnswer, CompareRequest, USUAL_RULES, type RuleResult } from '../../openapi/compare.js';
import type { KnownRule } from '../../openapi/rules.js';
import { ascending, descending, sum } from '../../src/arithmetic.js';
import { AXIOMS } from '../../src/axioms/audit.js';
import { audit, type AuditName } from '../../src/axioms/index.js';
import { elect, type Verdict } from '../../src/committees/elect.js';
import type { Deadline } from '../../src/deadline.js';
import { idsOf, type Candidate, type Election } from '../../src/election/election.js';
import { findGroup } from '../../src/groups/find-group.js';
import { isGroupDecisive, readBylaws, type Bylaws } from '../../src/requirements/bylaws.js';
import { av } from '../../src/rules/av.js';
import { factsOf } from '../../src/rules/index.js';
import type { Objective } from '../../src/rules/objective.js';
import { CC, PAV, thiele } from '../../src/rules/thiele.js';
import { Engines } from '../../src/solver/engines.js';
import { joined, type Warning } from '../../src/wording.js';
import { openElection } from '../input/election.js';
import { describeConflict } from '../justify/committee-answer.js';
import type { Operation } from '../operation.js';
import { compareCsv } from '../output/compare-csv.js';
import { shareTime } from './share-time.js';

/** The audits get the rest of the time, and whatever the rules leave. */
const SHARE_OF_RULES = 0.8;

const NOT_FINAL = 'Time ran out, so this is the best committee found, and the rule may elect another.';
const NOT_COUNTED = 'Time ran out before this rule had a committee.';

interface Count {
  verdict: Verdict;
  members?: readonly Candidate[];
  finished: boolean;
}

type Verdicts = NonNullable<RuleResult['axioms']>;

export const compareOperation: Operation<typeof CompareRequest, typeof CompareAnswer> = {
  request: CompareRequest,
  answer: CompareAnswer,
  writers: { 'text/csv': compareCsv },
  run(request, context) {
    const { rules = USUAL_RULES, axioms = AXIOMS, committee = {} } = request;
    const { election, summary, warnings } = openElection(request, context);
    // "none" asks for nothing, which leaves each rule with its own default.
    const axiom = committee.axiom === 'none' ? undefined : committee.axiom;
    const read = rules.map((rule) => readBylaws(election, { ...committee, axiom, rule }));
    const allBylaws = read.map(({ bylaws }) => bylaws);
    const byEffort = allBylaws.toSorted((a, b) => Number(isHard(a)) - Number(isHard(b)));
    const counted = shareTime<Bylaws, Count>(
      byEffort,
      context.deadline.share(SHARE_OF_RULES),
      (bylaws, deadline, earlier) => {
        const count = countBy(election, bylaws, deadline);
        return earlier && count.verdict.status === 'unknown' ? earlier : count;
      },
    );
    const counts = allBylaws.map((bylaws) => ({ bylaws, ...(counted.get(bylaws) as Count) }));
    const committees = counts.flatMap(({ bylaws: { rule }, members }) => (members ? [{ rule, members }] : []));
    const verdictsOn = auditAll(election, committees, axioms, context.deadline);
    const figuresOf = measurer(election);
    const baseline = committees.at(0);

    const results = counts.map(({ bylaws, verdict, members, finished }): RuleResult => {
      const head = { rule: bylaws.rule, title: factsOf(bylaws.rule).title, status: verdict.status, finished };
      if (verdict.status === 'infeasible') {
        const { message, conflict } = describeConflict(election, verdict.conflict);
        return { ...head, members: null, message, conflict };
      }
      if (!members || !baseline) return { ...head, members: null, message: NOT_COUNTED };
      return {
        ...head,
        members: idsOf(election, members),
        message: finished ? undefined : NOT_FINAL,
        gains: idsOf(election, without(members, baseline.members)),
        loses: idsOf(election, without(baseline.members, members)),
        ...figuresOf(members),
        axioms: verdictsOn(members),
      };
    });
    return {
      election: summary,
      results,
      baseline: baseline?.rule ?? null,
      ...agreement(election, committees),
      warnings: [...warnings, ...read[0].warnings, ...lateWarnings(results)],
    };
  },
};

/** Those that need a search go last, so that they inherit the time which the others leave. */
function isHard({ sequential, goal }: Bylaws): boolean {
  return !sequential && goal?.merit !== 'approvals';
}

function countBy(election: Election, bylaws: Bylaws, deadline: Deadline): Count {
  const algorithm = isGroupDecisive(bylaws) ? 'auto' : 'greedy-cc';
  const group = findGroup(election, { algorithm }, deadline.share(0.7));
  const verdict = Engines.lend(election, (engines) => elect(engines, bylaws, group, deadline));
  const members = 'members' in verdict ? verdict.members : undefined;
  // A sequential rule has members only when its count is complete.
  const isCounted = members !== undefined && bylaws.sequential !== undefined;
  return { verdict, members, finished: isCounted || (verdict.status !== 'unknown' && !deadline.missed) };
}

/** Rules often agree, so each distinct committee is judged once. */
function auditAll(
  election: Election,
  committees: readonly { members: readonly Candidate[] }[],
  names: readonly AuditName[],
  deadline: Deadline,
): (members: readonly Candidate[]) => Verdicts {
  const keyOf = (members: readonly Candidate[]): string => members.toSorted(ascending).join();
  const distinct = new Map(committees.map(({ members }) => [keyOf(members), members]));
  const judged = shareTime<string, { verdicts: Verdicts; finished: boolean }>(
    [...distinct.keys()],
    deadline,
    (key, share, earlier) => {
      const verdicts = { ...earlier?.verdicts };
      const open = names.filter((name) => typeof verdicts[name] !== 'boolean');
      for (const [name, { holds }] of audit(election, distinct.get(key) ?? [], open, share)) verdicts[name] = holds;
      return { verdicts, finished: !Object.values(verdicts).includes(null) };
    },
  );
  return (members) => ({ ...judged.get(keyOf(members))?.verdicts });
}

function measurer(
  election: Election,
): (members: readonly Candidate[]) => Pick<RuleResult, 'approvals' | 'approvalsLost' | 'represented' | 'pavScore'> {
  const [approvals, coverage, pav] = [av(election), thiele(election, CC), thiele(election, PAV)];
  const most = sum(approvals.linear.toSorted(descending).slice(0, election.k));
  return (members) => {
    const worth = (objective: Objective): string => objective.format(objective.valueOf(members));
    return {
      approvals: worth(approvals),
      approvalsLost: approvals.format(most - approvals.valueOf(members)),
      represented: worth(coverage),
      pavScore: worth(pav),
    };
  };
}

function agreement(
  { candidates }: Election,
  committees: readonly { rule: KnownRule; members: readonly Candidate[] }[],
): Pick<CompareAnswer, 'agreed' | 'disputed'> {
  const all = candidates.map(({ id, name }) => ({ id, name, electedBy: [] as KnownRule[] }));
  for (const { rule, members } of committees) for (const member of members) all[member].electedBy.push(rule);
  const elected = all.filter(({ electedBy }) => electedBy.length > 0);
  return {
    agreed: elected.filter(({ electedBy }) => electedBy.length === committees.length).map(({ id }) => id),
    disputed: elected.filter(({ electedBy }) => electedBy.length < committees.length),
  };
}

function without(members: readonly Candidate[], others: readonly Candidate[]): Candidate[] {
  const left = new Set(others);
  return members.filter((member) => !left.has(member));
}

function lateWarnings(results: readonly RuleResult[]): Warning[] {
  const late = results.flatMap(({ rule, finished, axioms = {} }) => [
    ...(finished ? [] : [`the count by ${rule}`]),
    ...(Object.values(axioms).includes(null) ? [`an audit of ${rule}`] : []),
  ]);
  if (late.length === 0) return [];
  const message = `Time ran out for ${joined(late)}. Raise "timeLimitMs", or compare fewer rules.`;
  return [{ code: 'time-limit', message }];
}
