import type { JustifyAnswer } from '../openapi/justify.js';
import { Deadline } from '../src/deadline.js';
import { costOf, isBudget } from '../src/election/budget.js';
import { buildElection } from '../src/election/build.js';
import type { ElectionInput } from '../src/election/input.js';
import { cheapestSet } from '../src/groups/cheapest-set.js';
import { Engines } from '../src/solver/engines.js';
import { cityBudget } from './elections.js';
import { cheapestByHighs } from './highs.js';
import { geometricMean, medianMs, rounded, type Figure, type Section } from './measure.js';
import { realBudgets } from './named-elections.js';
import { plainAdd1 } from './plain-add1.js';
import { COMMAND, withServer } from './processes.js';
import { answerTo, bytesOf } from './requests.js';
import { scaling } from './scaling.js';

const LIMIT_MS = 5000;
/** On fewer ballots, the time of a request is mostly not the count's. */
const LARGE = 5000;

/** Most of this needs real budgets, from `--data`. */
export const budgets: Section = ({ data }) =>
  withServer([COMMAND, 'serve'], { LOG_LEVEL: 'silent' }, async (url) => {
    const [add1, cheapest, answers]: [Figure[], Figure[], JustifyAnswer[]] = [[], [], []];
    for await (const [name, input] of realBudgets(data)) {
      if (input.ballots.length >= LARGE) add1.push(await againstPlainAdd1(name, input, url));
      const mostVotes = await answer({ ...input, committee: { rule: 'greedy' }, algorithm: 'greedy-cc' });
      if (!mostVotes.warnings.some(({ code }) => code === 'fails-jr')) continue;
      answers.push(await answer(input));
      cheapest.push(...(await againstHighs(name, input)));
    }
    const share = (work: string, isMet: (one: JustifyAnswer) => boolean, atLeast: number): Figure => {
      const count = answers.filter(isMet).length;
      const measured = `${count} of the ${answers.length} budgets in which most votes fails JR`;
      return { work, measured, ratio: count / answers.length, atLeast };
    };
    // The search for the cheapest set takes whatever time it is given.
    const [small, large] = [50_000, 500_000].map((n) => bytesOf({ ...cityBudget(n), algorithm: 'greedy-cc' }));
    const growth = scaling('a budget with ten times the ballots', 'justify', small, large, 12);
    if (answers.length === 0) return growth;
    return [
      ...withMean('plain Add1 ÷ add1u over HTTP', add1, 15),
      share('most votes within JR is decided', ({ committee }) => committee.status === 'feasible', 0.967),
      share('the cheapest set is proved', ({ group }) => group.leastCost === group.cost, 0.887),
      ...withMean('HiGHS ÷ Justify for the cheapest set, where both finish', cheapest, 10),
      ...growth,
    ];
  });

async function answer(request: object): Promise<JustifyAnswer> {
  return JSON.parse(await answerTo('justify', bytesOf(request))) as JustifyAnswer;
}

function withMean(work: string, figures: Figure[], atLeast: number): Figure[] {
  const ratio = geometricMean(figures.map((figure) => figure.ratio));
  return [...figures, { work, measured: `geometric mean over ${figures.length} budgets`, ratio, atLeast }];
}

async function againstPlainAdd1(name: string, input: ElectionInput, url: string): Promise<Figure> {
  const body = JSON.stringify({ ...input, committee: { rule: 'equal-shares-add1u' }, algorithm: 'greedy-cc' });
  let [text, funded]: [string, string[]] = ['', []];
  const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body };
  const ours = await medianMs(async () => (text = await (await fetch(`${url}/justify`, request)).text()), 3);
  const plain = await medianMs(() => (funded = plainAdd1(input)), 3, 500);
  const { members } = (JSON.parse(text) as JustifyAnswer).committee;
  const isSame = members?.toSorted().join() === funded.toSorted().join();
  const measured = `${rounded(plain)} ms against ${rounded(ours)} ms; ${isSame ? 'the same' : 'DIFFERENT'} projects`;
  return { work: `plain Add1 ÷ add1u, ${name}`, measured, ratio: plain / ours };
}

async function againstHighs(name: string, input: ElectionInput): Promise<Figure[]> {
  const { election } = buildElection(input);
  if (!isBudget(election)) return [];
  let [ours, theirs]: (bigint | undefined)[] = [];
  const oursMs = await medianMs(() => {
    const { members, leastCost } = Engines.lend(election, (engines) =>
      cheapestSet(election, engines, Deadline.after(LIMIT_MS)),
    );
    ours = leastCost === costOf(election.budget, members) ? leastCost : undefined;
  }, 3);
  const solve = (): void => {
    const members = cheapestByHighs(election, LIMIT_MS);
    theirs = members && costOf(election.budget, members);
  };
  const highsMs = await medianMs(solve, 3, 500);
  if (ours === undefined || theirs === undefined) return [];
  if (ours !== theirs) throw new Error(`The solvers disagree on ${name}`);
  const measured = `${rounded(highsMs)} ms against ${rounded(oursMs)} ms`;
  return [{ work: `HiGHS ÷ Justify, ${name}`, measured, ratio: highsMs / oursMs }];
}
