import { boardElection } from '../openapi/examples.js';

const PROJECTS = [
  ['Playground', 'North'],
  ['Skate bowl', 'North'],
  ['Youth club', 'North'],
  ['Cycle lane', 'Centre'],
  ['Street trees', 'Centre'],
  ['Night bus', 'Centre'],
  ['Library hours', 'Centre'],
  ['Park benches', 'Harbour'],
  ['Ferry shelter', 'Harbour'],
  ['Repair café', 'Harbour'],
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

/** Made-up elections to try. */
export const EXAMPLES = {
  'page-example-board': boardElection,
  'page-example-town': {
    k: 6,
    candidates: PROJECTS.map(([id, district]) => ({ id, attributes: { district } })),
    ballots: BLOCS.flatMap(([voters, ...chosen]) =>
      Array.from({ length: voters }, () => chosen.map((c) => PROJECTS[c][0])),
    ),
  },
};
