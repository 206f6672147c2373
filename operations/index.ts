import { checkOperation } from './check.js';
import { countOperation, listOperation } from './committees.js';
import { compareOperation } from './compare/compare.js';
import { experimentOperation } from './experiment.js';
import { generateOperation } from './generate.js';
import { importOperation } from './import.js';
import { justifyOperation } from './justify/justify.js';
import type { Contract } from './operation.js';
import { checkRecordOperation } from './records/check.js';
import { recordOperation } from './records/record.js';
import { reportOperation } from './records/report.js';
import { rulesOperation } from './rules.js';
import { structureOperation } from './structure.js';
import { thresholdOperation } from './threshold.js';
import { verifyOperation } from './verify/verify.js';

export interface OperationEntry extends Contract {
  route: { method?: 'GET'; path: string; tag: string; summary: string; description: string };
  /** Present if it may run as a job. A job that names no operation is this one if it has the field `impliedBy`. */
  job?: { impliedBy?: string };
}

/**
 * Everything that Justify does. Routes, jobs, the OpenAPI document, the command and the library all read this list.
 * Stored jobs hold these names, so a name never changes.
 */
export const OPERATIONS = {
  justify: {
    ...justifyOperation,
    route: {
      path: '/justify',
      tag: 'Elect',
      summary: 'Find the smallest justifying group, and complete it to a committee',
      description:
        'The winners are `committee.members`. If no committee meets your requirements, the answer is still a 200, ' +
        'and `committee.status` is "infeasible".',
    },
    job: {},
  },
  record: {
    ...recordOperation,
    otherWork: { 'text/html': reportOperation },
    route: {
      path: '/records',
      tag: 'Elect',
      summary: 'Elect a committee, and write the record to publish',
      description:
        'One file with every setting, anonymous ballots, the winners, and the proof that they won. ' +
        'If Accept takes text/html and not JSON, the answer is the report to publish, in `language`, with the record inside.',
    },
    job: { impliedBy: 'title' },
  },
  compare: {
    ...compareOperation,
    route: {
      path: '/compare',
      tag: 'Elect',
      summary: 'Set several voting rules side by side',
      description: 'Whom each elects, who differs, what that costs in approvals, and which axioms hold.',
    },
    job: { impliedBy: 'rules' },
  },
  listRules: {
    ...rulesOperation,
    route: {
      method: 'GET',
      path: '/rules',
      tag: 'Elect',
      summary: 'List the voting rules',
      description: 'What each is called, how it elects, and what it guarantees.',
    },
  },
  import: {
    ...importOperation,
    route: {
      path: '/import',
      tag: 'Elect',
      summary: 'Read a ballot file',
      description:
        'Says what was detected and assumed. Every route that takes an election also takes such a file. ' +
        'By Accept or ?to=, it answers with anonymous ballots in another format.',
    },
  },
  verify: {
    ...verifyOperation,
    route: {
      path: '/verify',
      tag: 'Audit',
      summary: 'Judge any members by the axioms, and by the requirements',
      description: 'A failure comes with its evidence. JR and EJR+ also say how near the result came to failing.',
    },
    job: { impliedBy: 'members' },
  },
  checkRecord: {
    ...checkRecordOperation,
    route: {
      path: '/records/check',
      tag: 'Audit',
      summary: "Check that a record's members won",
      description:
        'It needs nothing but the record, or the report that holds it. A false or damaged record is a 200 that says why it fails.',
    },
    job: { impliedBy: 'request' },
  },
  check: {
    ...checkOperation,
    route: {
      path: '/certificates/check',
      tag: 'Audit',
      summary: 'Check a certificate of JR against the ballots',
      description:
        'A certificate covers JR alone, and not who won: /records/check shows that. A false or damaged certificate is a 200 that says why it fails.',
    },
    job: { impliedBy: 'certificate' },
  },
  listCommittees: {
    ...listOperation,
    route: {
      path: '/committees',
      tag: 'Research',
      summary: 'List distinct JR committees',
      description: 'The m − k + 1 of Theorem 3.2 come first, in polynomial time.',
    },
    job: { impliedBy: 'limit' },
  },
  countCommittees: {
    ...countOperation,
    route: {
      path: '/committees/count',
      tag: 'Research',
      summary: 'Count the JR committees',
      description: 'Exact where time allows. Otherwise a proved lower bound, and a seeded estimate.',
    },
    job: {},
  },
  structure: {
    ...structureOperation,
    route: {
      path: '/structure',
      tag: 'Research',
      summary: 'Find a tree representation',
      description: 'Of ballots, or of voters and candidates as intervals on a line (Appendix B).',
    },
    job: { impliedBy: 'intervals' },
  },
  threshold: {
    ...thresholdOperation,
    route: {
      method: 'GET',
      path: '/threshold',
      tag: 'Research',
      summary: 'The size of a justifying group under impartial culture',
      description: 'Theorem 3.1 and Proposition 1.',
    },
  },
  generate: {
    ...generateOperation,
    route: {
      path: '/generate',
      tag: 'Research',
      summary: 'Draw a random election',
      description: 'The answer is a request for /justify. The same seed gives the same election.',
    },
  },
  experiment: {
    ...experimentOperation,
    route: {
      path: '/experiments',
      tag: 'Research',
      summary: "Run one of the paper's experiments",
      description: 'Section 6, with your parameters. The same seed gives the same numbers on any number of workers.',
    },
    job: { impliedBy: 'experiment' },
  },
} satisfies Record<string, OperationEntry>;

type Operations = typeof OPERATIONS;

export type OperationName = keyof Operations;
export type JobOperationName = {
  [Name in OperationName]: Operations[Name] extends { job: object } ? Name : never;
}[OperationName];

export const OPERATION_NAMES = Object.keys(OPERATIONS) as OperationName[];
export const JOB_OPERATION_NAMES = OPERATION_NAMES.filter(
  (name): name is JobOperationName => 'job' in OPERATIONS[name],
);
