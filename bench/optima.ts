import type { JustifyAnswer } from '../openapi/justify.js';
import { range } from '../src/arithmetic.js';
import { elect } from '../src/committees/elect.js';
import { Deadline } from '../src/deadline.js';
import type { Candidate, Election } from '../src/election/election.js';
import { findGroup } from '../src/groups/find-group.js';
import { readBylaws } from '../src/requirements/bylaws.js';
import type { Culture } from '../src/research/cultures.js';
import { RULES } from '../src/rules/index.js';
import { Engines } from '../src/solver/engines.js';
import { city } from './elections.js';
import { groupSizes } from './group-sizes.js';
import { bestByHighs } from './highs.js';
import { compare, geometricMean, medianMs, rounded, type Figure, type Section } from './measure.js';
import { drawn, realElections, type Named } from './named-elections.js';
import { answerTo, bytesOf } from './requests.js';

const LIMIT_MS = 10_000;
const LONG_MS = 1000;

const EUCLIDEAN: Culture[] = [
  { model: '1d', n: 5000, m: 100, parameter: 0.06 },
  { model: '2d', n: 5000, m: 100, parameter: 0.18 },
];
const IMPARTIAL: Culture[] = [100, 5000].map((n) => ({ model: 'ic', n, m: 100, parameter: 0.14 }));

type Rule = 'pav' | 'cc';

/** The best committees under PAV and CC, and the smallest groups for each axiom. */
export const optima: Section = async ({ data }) => {
  const request = await pavRequest();
  const real: Named[] = [];
  for await (const named of realElections(data)) real.push(named);
  const contested = real.filter(([, { k, candidates }]) => k < candidates.length);
  const structured = await races([...EUCLIDEAN.map(drawn), ...contested]);
  const impartial = await races(IMPARTIAL.map(drawn));
  console.table(groupSizes(data ? real : EUCLIDEAN.map(drawn)));
  return [
    request,
    ...structured,
    ...impartial,
    ...(['pav', 'cc'] as const).map((rule) =>
      meanOf(
        `${rule} on Euclidean and real elections`,
        structured.filter(({ work }) => work.includes(`, ${rule}, `)),
      ),
    ),
    { ...meanOf('Euclidean and real elections', structured), atLeast: 25 },
    meanOf('impartial culture', impartial),
  ];
};

async function pavRequest(): Promise<Figure> {
  const body = bytesOf({ ...city(), k: 20, committee: { rule: 'pav' } });
  const { committee } = JSON.parse(await answerTo('justify', body)) as JustifyAnswer;
  if (committee.status !== 'optimal') throw new Error(`The committee is only ${committee.status}`);
  return compare(
    'PAV on a city ÷ JSON.parse',
    () => answerTo('justify', body),
    () => JSON.parse(body.toString()),
    20,
  );
}

async function races(elections: Named[]): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const named of elections) figures.push(await race(named, 'pav'), await race(named, 'cc'));
  return figures;
}

/** Our proof against the compact model on HiGHS's MIP solver. A timeout counts as 10 s. */
async function race([name, election]: Named, rule: Rule): Promise<Figure> {
  const objective = RULES[rule].objective(election);
  const values = new Set<bigint>();
  const time = async (solve: () => readonly Candidate[] | undefined): Promise<number> => {
    let members: readonly Candidate[] | undefined;
    const ms = await medianMs(() => (members = solve()), 3, LONG_MS);
    if (members) values.add(objective.valueOf(members));
    return members ? Math.min(LIMIT_MS, ms) : LIMIT_MS;
  };
  const worths = rule === 'cc' ? [1] : range(election.k).map((i) => 1 / (i + 1));
  const ours = await time(() => provedBest(election, rule));
  const highs = await time(() => bestByHighs(election, worths, LIMIT_MS));
  if (values.size > 1) throw new Error(`The solvers disagree on ${rule} for ${name}`);
  const measured = `Justify ${rounded(ours)} ms, HiGHS ${rounded(highs)} ms`;
  return { work: `HiGHS ÷ Justify, ${rule}, ${name}`, measured, ratio: highs / ours };
}

/** As a request does it, with the ties settled, but without the search for a smallest group. */
function provedBest(election: Election, rule: Rule): readonly Candidate[] | undefined {
  const deadline = Deadline.after(LIMIT_MS);
  const { bylaws } = readBylaws(election, { rule });
  const group = findGroup(election, { algorithm: 'greedy-cc' }, deadline);
  const verdict = Engines.lend(election, (engines) => elect(engines, bylaws, group, deadline));
  return verdict.status === 'optimal' ? verdict.members : undefined;
}

function meanOf(elections: string, figures: Figure[]): Figure {
  return {
    work: `HiGHS ÷ Justify, ${elections}`,
    measured: `geometric mean over ${figures.length} runs`,
    ratio: geometricMean(figures.map(({ ratio }) => ratio)),
  };
}
