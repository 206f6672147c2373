import { say } from '../../messages/message.js';
import { inWords } from '../../messages/render.js';
import { prose, warning, type Warning } from '../../messages/worded.js';
import {
  CompareAnswer,
  CompareRequest,
  type AnyCompareAnswer,
  type ComparedRule,
  type AnyRuleResult,
} from '../../openapi/compare.js';

import { ascending } from '../../src/arithmetic.js';
import { AXIOMS } from '../../src/axioms/audit.js';
import { audit, type AuditName } from '../../src/axioms/index.js';
import { isFinal, withCount } from '../../src/committees/count.js';
import type { Verdict } from '../../src/committees/elect.js';
import { awardTerms } from '../../src/committees/terms.js';
import { SHARE_OF_TIME } from '../../src/committees/time-plan.js';
import type { Deadline } from '../../src/deadline.js';
import { isBudget } from '../../src/election/budget.js';
import { idsOf, type Candidate, type Election } from '../../src/election/election.js';

import { InputError, pointedAt } from '../../src/input-error.js';
import { readBylaws, type Bylaws, type BylawsInput } from '../../src/requirements/bylaws.js';
import { takesIncrement } from '../../src/rules/budget-rules.js';
import { USUAL_BUDGET_RULES, USUAL_RULES, WITHIN_JR } from '../../src/rules/compared.js';

import { openElection } from '../input/election.js';
import { describeBoard, termsById } from '../justify/board-answer.js';
import { describeConflict } from '../justify/committee-answer.js';
import type { Operation } from '../operation.js';
import { compareCsv } from '../output/compare-csv.js';
import { budgetAxiomsOf, judgeFunding } from '../verify/budget-findings.js';
import { measurer } from './figures.js';
import { shareTime } from './share-time.js';

interface RuleCount {
  verdict: Verdict;
  members?: readonly Candidate[];
  finished: boolean;
}

type Verdicts = NonNullable<AnyRuleResult['axioms']>;

export const compareOperation: Operation<typeof CompareRequest, typeof CompareAnswer> = {
  request: CompareRequest,
  answer: CompareAnswer,
  writers: { 'text/csv': compareCsv },
  run(request, context) {
    const { election, summary, warnings } = openElection(request, context);
    const { rules = election.budget ? USUAL_BUDGET_RULES : USUAL_RULES, committee = {} } = request;
    const axioms = election.budget ? budgetAxiomsOf(request.axioms) : (request.axioms ?? AXIOMS);
    const read = rules.map((_, i) => bylawsOf(election, committee, rules, i));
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
    const counts = allBylaws.map((bylaws, i) => ({ name: rules[i], bylaws, ...(counted.get(bylaws) as RuleCount) }));
    const committees = counts.flatMap(({ name, members }) => (members ? [{ rule: name, members }] : []));
    const verdictsOn = auditAll(election, committees, axioms, context.deadline);
    const baseline = committees.at(0);
    const figuresOf = measurer(election, baseline?.members ?? []);

    const results = counts.map(({ name, bylaws, verdict, members, finished }): AnyRuleResult => {
      const axiom = election.budget && (bylaws.requirements.levels > 0 ? ('jr' as const) : ('none' as const));
      const head = {
        rule: bylaws.rule,
        axiom,
        title: inWords(say(`rule-title-${name}`)),
        status: verdict.status,
        finished,
      };
      if (verdict.status === 'infeasible')
        return { ...head, members: null, ...describeConflict(election, verdict.conflict) };
      if (!members || !baseline) return { ...head, members: null, ...prose(say('compare-not-counted')) };
      return {
        ...head,
        members: idsOf(election, members),
        ...(!finished && prose(say('compare-not-final'))),
        gains: idsOf(election, without(members, baseline.members)),
        loses: idsOf(election, without(baseline.members, members)),
        terms: termsById(election, bylaws, awardTerms(election, bylaws, members, context.deadline)),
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

/** The bylaws of one of the rules. A fault in its name is pointed out where the request has it. */
function bylawsOf(
  election: Election,
  committee: BylawsInput,
  rules: readonly ComparedRule[],
  i: number,
): ReturnType<typeof readBylaws> {
  const name = rules[i];
  const rule = name === WITHIN_JR ? 'greedy' : name;
  // "none" asks for nothing, which leaves each rule with its own default.
  const axiom = committee.axiom === 'none' ? undefined : committee.axiom;
  const increment = takesIncrement(rule) || !rules.some(takesIncrement) ? committee.increment : undefined;
  try {
    return readBylaws(election, {
      ...committee,
      rule,
      increment,
      axiom: axiom ?? (name === WITHIN_JR ? 'jr' : undefined),
    });
  } catch (error) {
    throw error instanceof InputError && error.fault.pointer === '/committee/rule'
      ? pointedAt(`/rules/${i}`, error)
      : error;
  }
}

/** Those that need a search go last, so that they inherit the time which the others leave. */
function isHard({ kind, goal }: Bylaws): boolean {
  return kind !== 'sequential' && goal?.merit !== 'approvals';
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
  if (isBudget(election))
    return (funded) =>
      Object.fromEntries(budgetAxiomsOf(names).map((axiom) => [axiom, judgeFunding(election, funded, axiom).holds]));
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

function agreement(
  { candidates }: Election,
  committees: readonly { rule: ComparedRule; members: readonly Candidate[] }[],
): Pick<AnyCompareAnswer, 'agreed' | 'disputed'> {
  const all = candidates.map(({ id, name }) => ({ id, name, electedBy: [] as ComparedRule[] }));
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

function lateWarnings(results: readonly AnyRuleResult[]): Warning[] {
  const counts = results.filter(({ finished }) => !finished).map(({ rule }) => say('compare-late-count', { rule }));
  const audits = results
    .filter(({ axioms = {} }) => Object.values(axioms).includes(null))
    .map(({ rule }) => say('compare-late-audit', { rule }));
  const unfinished = [...(counts.length > 0 ? ['committee'] : []), ...(audits.length > 0 ? ['audits'] : [])];
  const { code, data } = say('compare-late', { parts: [...counts, ...audits] });
  return unfinished.length > 0 ? [warning({ code, data: { ...data, unfinished } }, 'time-limit')] : [];
}
