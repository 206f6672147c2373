import { Deadline, notingIfCutShort } from '../deadline.js';
import type { Election } from '../election/election.js';
import { findGroup, type GroupOptions } from '../groups/find-group.js';
import type { Group } from '../groups/group.js';
import { isGroupDecisive, type Bylaws } from '../requirements/bylaws.js';
import { limitsSeats } from '../requirements/requirements.js';
import { Engines } from '../solver/engines.js';
import { Drafts } from './drafts.js';
import { elect, type Verdict } from './elect.js';
import type { CountBasis } from './recount.js';
import { SHARE_OF_TIME } from './time-plan.js';

const LARGE_FOR_GLPK = 500;
const DRAFT_MS = 500;

/** Who wins, and all that it depended on. `/justify` describes it, `/records` proves it, and `/compare` compares it. */
export interface Count extends CountBasis {
  readonly verdict: Verdict;
  /** What the clock cut short. */
  readonly unfinished: readonly ('group' | 'committee')[];
}

export interface CountOptions {
  group?: GroupOptions;
  /** Finds the group as `group` says even where the winners do not depend on it. */
  isGroupWanted?: boolean;
  /** Leaves time for recounts. */
  isExplained?: boolean;
  /** Hears now and then of the best count so far. */
  onDraft?: (draft: Count) => void;
}

/** Counts an election under its bylaws. The count's engines stay warm for recounts and proofs until `use` returns. */
export function withCount<T>(
  election: Election,
  bylaws: Bylaws,
  options: CountOptions,
  deadline: Deadline,
  use: (count: Count) => T,
): T {
  return Engines.lend(election, (engines) => use(count(engines, bylaws, options, deadline)));
}

/** Whether these are the winners by the rule, and not just the best that were found. */
export function isFinal({ verdict, unfinished, bylaws }: Count): boolean {
  if (verdict.status === 'unknown') return false;
  // A conflict is proved whenever it is named, and a count in rounds has members only when it is complete.
  if (verdict.status === 'infeasible' || bylaws.kind === 'sequential') return true;
  return unfinished.every((step) => step === 'group' && !isGroupDecisive(bylaws));
}

function count(engines: Engines, bylaws: Bylaws, options: CountOptions, deadline: Deadline): Count {
  const { election } = engines;
  const { onDraft, isGroupWanted = false } = options;
  const groupOptions: GroupOptions =
    isGroupWanted || isGroupDecisive(bylaws) ? (options.group ?? {}) : { algorithm: 'greedy-cc' };
  if (election.budget) return countBudget(engines, bylaws, groupOptions, options, deadline);
  const drafts = onDraft && new Drafts();
  const writeDraft = (
    group: Group,
    unfinished: Count['unfinished'],
    verdict = quickVerdict(engines, bylaws, group),
  ): void => onDraft?.({ engines, bylaws, group, groupOptions, verdict, unfinished });

  // On a large model GLPK can overrun its time limit by far, and then the thread is ended.
  if (drafts && groupOptions.algorithm === 'ilp' && election.weights.length > LARGE_FOR_GLPK) {
    const greedy = findGroup(election, { algorithm: 'greedy-cc' }, deadline);
    drafts.send(greedy, () => writeDraft(greedy, ['group', 'committee']));
  }
  const onProgress = (best: Group): void => drafts?.sendIfDue(best, () => writeDraft(best, ['group', 'committee']));
  const share = needsSearch(bylaws) ? SHARE_OF_TIME.groupBeforeSearch : SHARE_OF_TIME.groupAlone;
  const { result: group, wasCut } = notingIfCutShort(deadline.share(share), (own) =>
    findGroup(election, { onProgress, ...groupOptions }, own),
  );

  const ofGroup = wasCut ? (['group'] as const) : [];
  const ofBoth = [...ofGroup, 'committee' as const];
  if (needsSearch(bylaws)) drafts?.sendIfDue(group, () => writeDraft(group, ofBoth));
  const elected = notingIfCutShort(deadline, (own) =>
    elect(engines, bylaws, group, own, {
      onProgress: drafts && ((best) => drafts.sendIfDue(best.members, () => writeDraft(group, ofBoth, best))),
    }),
  );
  const unfinished = elected.wasCut ? ofBoth : ofGroup;
  return { engines, bylaws, group, groupOptions, verdict: elected.result, unfinished };
}

/** A budget's result never depends on the cheapest set, and may be as hard to find. So it comes first. */
function countBudget(
  engines: Engines,
  bylaws: Bylaws,
  groupOptions: GroupOptions,
  options: CountOptions,
  deadline: Deadline,
): Count {
  const { election } = engines;
  const quick = findGroup(election, { algorithm: 'greedy-cc' }, deadline);
  const elected = notingIfCutShort(deadline, (own) => elect(engines, bylaws, quick, own));
  const basis = { engines, bylaws, groupOptions, verdict: elected.result };
  const unfinished = elected.wasCut ? (['committee'] as const) : [];
  if (groupOptions.algorithm === 'greedy-cc') return { ...basis, group: quick, unfinished };
  options.onDraft?.({ ...basis, group: quick, unfinished: ['group', ...unfinished] });
  const share = options.isExplained ? SHARE_OF_TIME.groupBeforeSearch : SHARE_OF_TIME.groupAfterCount;
  const { result: group, wasCut } = notingIfCutShort(deadline.share(share), (own) =>
    findGroup(election, groupOptions, own),
  );
  return { ...basis, group, unfinished: wasCut ? ['group', ...unfinished] : unfinished };
}

function needsSearch({ kind, requirements }: Bylaws): boolean {
  return kind !== 'group-first' || requirements.axiom !== 'jr' || limitsSeats(requirements);
}

/** A count in rounds has no quick stand-in, since one that guessed at a round would be no count by that rule. */
function quickVerdict(engines: Engines, { kind, rule, goal, requirements }: Bylaws, group: Group): Verdict {
  if (kind === 'sequential') return { status: 'unknown' };
  return elect(engines, { kind: 'extend', rule, goal, requirements }, group, Deadline.after(DRAFT_MS));
}
