import { boardElection } from '../openapi/examples.js';

const PROJECTS: [name: string, district: string, cost: number][] = [
  ['Playground', 'North', 30_000],
  ['Skate bowl', 'North', 55_000],
  ['Youth club', 'North', 40_000],
  ['Cycle lane', 'Centre', 120_000],
  ['Street trees', 'Centre', 60_000],
  ['Night bus', 'Centre', 75_000],
  ['Library hours', 'Centre', 45_000],
  ['Park benches', 'Harbour', 12_000],
  ['Ferry shelter', 'Harbour', 28_000],
  ['Repair café', 'Harbour', 18_000],
];

/** How many voters approve which of the projects. */
const BLOCS = [
  [150, 3, 4, 5, 6],
  [110, 3, 4, 5],
  [70, 3, 5, 6],
  [60, 0, 1, 2],
  [55, 0, 2, 6],
  [45, 0, 4],
  [50, 7, 8],
  [45, 6, 7, 9],
  [15, 8, 9],
];

const BALLOTS = BLOCS.flatMap(([voters, ...chosen]) =>
  Array.from({ length: voters }, () => chosen.map((c) => PROJECTS[c][0])),
);

/** Made-up elections to try. */
export const EXAMPLES = {
  'page-example-board': boardElection,
  'page-example-town': {
    k: 6,
    candidates: PROJECTS.map(([id, district]) => ({ id, attributes: { district } })),
    ballots: BALLOTS,
  },
  'page-example-budget': {
    budget: 300_000,
    currency: 'EUR',
    candidates: PROJECTS.map(([id, district, cost]) => ({ id, cost, attributes: { district } })),
    ballots: BALLOTS,
  },
};
