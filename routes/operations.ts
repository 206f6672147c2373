import { ExperimentRequest } from '../openapi/experiments.js';
import type { Operation } from '../workers/order.js';
import { TASKS } from '../workers/tasks/index.js';
import type { Task } from '../workers/tasks/task.js';

export interface OperationRoute {
  method?: 'GET';
  path: string;
  tag: string;
  summary: string;
  description: string;
}

export const ROUTES: Record<Operation, OperationRoute> = {
  justify: {
    path: '/justify',
    tag: 'Elect',
    summary: 'Find the smallest justifying group, and complete it to a committee',
    description:
      'In the example, three blocs each deserve one of four seats. Their favourites Amir, Bruno and Carl would ' +
      'leave one seat free. Dana alone reaches enough of all three blocs, so the board can have two women and two men.',
  },
  import: {
    path: '/import',
    tag: 'Elect',
    summary: 'Read a ballot file',
    description: 'Says what was detected and assumed. Every route that takes an election also takes such a file.',
  },
  verify: {
    path: '/verify',
    tag: 'Audit',
    summary: 'Judge any members for JR, PJR, EJR and EJR+',
    description: 'A failure comes with a witness. JR and EJR+ also say how near the result came to failing.',
  },
  check: {
    path: '/certificates/check',
    tag: 'Audit',
    summary: 'Check a certificate against the ballots',
    description: 'A false or damaged certificate is a 200 that says why it fails.',
  },
  listCommittees: {
    path: '/committees',
    tag: 'Research',
    summary: 'List distinct JR committees',
    description: 'The m − k + 1 of Theorem 3.2 come first, in polynomial time.',
  },
  countCommittees: {
    path: '/committees/count',
    tag: 'Research',
    summary: 'Count the JR committees',
    description: 'Exact where time allows. Otherwise a proved lower bound, and a seeded estimate.',
  },
  structure: {
    path: '/structure',
    tag: 'Research',
    summary: 'Find a tree representation',
    description: 'Of ballots, or of voters and candidates as intervals on a line (Appendix B).',
  },
  threshold: {
    method: 'GET',
    path: '/threshold',
    tag: 'Research',
    summary: 'The size of a justifying group under impartial culture',
    description: 'Theorem 3.1 and Proposition 1.',
  },
  generate: {
    path: '/generate',
    tag: 'Research',
    summary: 'Draw a random election',
    description: 'The answer is a request for /justify. The same seed gives the same election.',
  },
  experiment: {
    path: '/experiments',
    tag: 'Research',
    summary: "Run one of the paper's experiments",
    description: 'Section 6, with your parameters. The same seed gives the same numbers on any number of workers.',
  },
};

/** The schemas of an operation, and the media types of its answer with JSON first. */
export function contractOf(operation: Operation): Pick<Task, 'request' | 'answer'> & { offered: string[] } {
  const { request, answer, writers }: Omit<Task, 'run'> =
    operation === 'experiment' ? { ...TASKS.experimentReport, request: ExperimentRequest } : TASKS[operation];
  return { request, answer, offered: ['application/json', ...Object.keys(writers ?? {})] };
}
