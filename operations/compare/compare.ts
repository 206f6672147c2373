import { say } from '../../messages/message.js';
import { prose, warning, type Warning } from '../../messages/worded.js';
import { CompareAnswer, CompareRequest, USUAL_RULES, type RuleResult } from '../../openapi/compare.js';
import type { KnownRule } from '../../openapi/rules.js';
import { ascending, descending, sum } from '../../src/arithmetic.js';
import { AXIOMS } from '../../src/axioms/audit.js';
import { audit, type AuditName } from '../../src/axioms/index.js';
import { isFinal, withCount } from '../../src/committees/count.js';
import type { Verdict } from '../../src/committees/elect.js';
import { awardTerms } from '../../src/committees/terms.js';
import { SHARE_OF_TIME } from '../../src/committees/time-plan.js';
import type { Deadline } from '../../src/deadline.js';
import { idsOf, type Candidate, type Election } from '../../src/election/election.js';

import { readBylaws, type Bylaws } from '../../src/requirements/bylaws.js';
import { av } from '../../src/rules/av.js';
import { factsOf } from '../../src/rules/index.js';
import type { Objective } from '../../src/rules/objective.js';
import { CC, PAV, thiele } from '../../src/rules/thiele.js';

import { openElection } from '../input/election.js';
import { describeBoard, describeTerms } from '../justify/board-answer.js';
import { describeConflict } from '../justify/committee-answer.js';
import type { Operation } from '../operation.js';
import { compareCsv } from '../output/compare-csv.js';
import { shareTime } from './share-time.js';

interface RuleCount {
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
    const counted = shareTime<Bylaws, RuleCount>(
      byEffort,
      context.deadline.share(SHARE_OF_TIME.countsBeforeAudits),
      (bylaws, deadline, earlier) => {
        const count = countBy(election, bylaws, deadline);
        return earlier && count.verdict.status === 'unknown' ? earlier : count;
      },
    );
    const counts = allBylaws.map((bylaws) => ({ bylaws, ...(counted.get(bylaws) as RuleCount) }));
    const committees = counts.flatMap(({ bylaws: { rule }, members }) => (members ? [{ rule, members }] : []));
    const verdictsOn = auditAll(election, committees, axioms, context.deadline);
    const figuresOf = measurer(election);
    const baseline = committees.at(0);

    const results = counts.map(({ bylaws, verdict, members, finished }): RuleResult => {
      const head = { rule: bylaws.rule, title: factsOf(bylaws.rule).title, status: verdict.status, finished };
      if (verdict.status === 'infeasible')
        return { ...head, members: null, ...describeConflict(election, verdict.conflict) };
      if (!members || !baseline) return { ...head, members: null, ...prose(say('compare-not-counted')) };
      return {
        ...head,
        members: idsOf(election, members),
        ...(!finished && prose(say('compare-not-final'))),
        gains: idsOf(election, without(members, baseline.members)),
        loses: idsOf(election, without(baseline.members, members)),
        terms: termsOf(election, bylaws, members, context.deadline),
        ...figuresOf(members),
        axioms: verdictsOn(members),
      };
    });
    return {
      election: summary,
      results,
      ...describeBoard(election),
      baseline: baseline?.rule ?? null,
      ...agreement(election, committees),
      warnings: [...warnings, ...read[0].warnings, ...lateWarnings(results)],
    };
  },
};

/** Those that need a search go last, so that they inherit the time which the others leave. */
function isHard({ kind, goal }: Bylaws): boolean {
  return kind !== 'sequential' && goal?.merit !== 'approvals';
}

function termsOf(
  election: Election,
  bylaws: Bylaws,
  members: readonly Candidate[],
  deadline: Deadline,
): RuleResult['terms'] {
  const award = awardTerms(election, bylaws, members, deadline);
  const entries = [...describeTerms(bylaws, award)].map(
    ([member, { term }]) => [election.candidates[member].id, term] as const,
  );
  return award && Object.fromEntries(entries);
}

function countBy(election: Election, bylaws: Bylaws, deadline: Deadline): RuleCount {
  return withCount(election, bylaws, {}, deadline, (count) => {
    const { verdict } = count;
    const isWhole = verdict.status !== 'infeasible' || verdict.conflict.minimal;
    return {
      verdict,
      members: 'members' in verdict ? verdict.members : undefined,
      finished: isWhole && isFinal(count),
    };
  });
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
  const counts = results.filter(({ finished }) => !finished).map(({ rule }) => say('compare-late-count', { rule }));
  const audits = results
    .filter(({ axioms = {} }) => Object.values(axioms).includes(null))
    .map(({ rule }) => say('compare-late-audit', { rule }));
  const unfinished = [...(counts.length > 0 ? ['committee'] : []), ...(audits.length > 0 ? ['audits'] : [])];
  const { code, data } = say('compare-late', { parts: [...counts, ...audits] });
  return unfinished.length > 0 ? [warning({ code, data: { ...data, unfinished } }, 'time-limit')] : [];
}
