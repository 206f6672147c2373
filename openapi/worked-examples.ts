import { boardElection } from './examples.js';

/** An Example Object of OpenAPI. Swagger UI lists these by their summaries. */
interface WorkedExample {
  summary: string;
  description: string;
  value: object;
}

const SUMMARIES = { board: 'A board', boardWithTerms: 'A board with terms', budget: 'A budget' };

type ExampleName = keyof typeof SUMMARIES;
type WorkedExamples = Record<ExampleName, WorkedExample>;

const board = { ...boardElection, committee: { rule: 'pav', balance: { attribute: 'gender' } } };

const trust = {
  k: 3,
  candidates: [
    { id: 'Olga', attributes: { employer: 'mill' }, sitting: true },
    { id: 'Ada', attributes: { employer: 'mill' } },
    { id: 'Ben', attributes: { employer: 'mill' } },
    { id: 'Cy', attributes: { employer: 'dock' } },
    { id: 'Di', attributes: { employer: 'farm' } },
    { id: 'Eli', attributes: { employer: 'farm' } },
    'None of the above',
  ],
  ballots: [
    { approves: ['Ada', 'Ben'], weight: 14 },
    { approves: ['Ada', 'Cy'], weight: 9 },
    { approves: ['Di'], weight: 6 },
    { approves: ['Eli'], weight: 2 },
    { approves: ['None of the above'], weight: 4 },
  ],
};

const trustRequirements = {
  constraints: [{ attribute: 'employer', max: 2 }],
  minSupport: { aboveCandidate: 'None of the above' },
};

const boardWithTerms = {
  ...trust,
  committee: {
    rule: 'av',
    ...trustRequirements,
    terms: [
      { name: '3 years', seats: 2 },
      { name: '1 year', seats: 1 },
    ],
  },
};

const budget = {
  budget: 100_000,
  currency: 'EUR',
  candidates: [
    { id: 'Hall', cost: 70_000 },
    { id: 'Pool', cost: 30_000 },
    { id: 'Orchard', cost: 25_000 },
  ],
  ballots: [
    { approves: ['Hall', 'Pool'], weight: 120 },
    { approves: ['Hall'], weight: 20 },
    { approves: ['Orchard'], weight: 60 },
  ],
};

const BOARD_RESULT =
  'Four seats are shared evenly between women and men. Proportional approval voting elects Amir, Bruno, Dana and Elif. ' +
  'Carl has more approvals than either woman, but fewer than the other two men.';

const TERMS_RESULT =
  'Three seats are open, and Olga stays on. Most votes elects Ada, Cy and Di, of whom Di serves the short term. ' +
  'Ben would be a third member from the mill, and Eli has fewer approvals than "None of the above".';

const BUDGET_RESULT =
  'Most votes within JR funds Hall and Orchard. Most votes alone would pay for the pool, and leave 60 of the 200 ' +
  'voters with nothing, although their part of the budget covers the orchard.';

/** `test/routes/openapi.test.ts` holds each description against the answer. */
export const WORKED_EXAMPLES: Partial<Record<string, WorkedExamples>> = {
  justify: {
    board: worked('board', BOARD_RESULT, { ...board, explain: true }),
    boardWithTerms: worked('boardWithTerms', TERMS_RESULT, { ...boardWithTerms, explain: true }),
    budget: worked('budget', BUDGET_RESULT, { ...budget, explain: true }),
  },
  record: {
    board: worked('board', BOARD_RESULT, { title: 'Board of the rowing club', date: '2027-03-14', ...board }),
    boardWithTerms: worked('boardWithTerms', TERMS_RESULT, {
      title: 'Trustees of the harbour fund',
      date: '2027-05-08',
      ...boardWithTerms,
    }),
    budget: worked('budget', BUDGET_RESULT, { title: 'Village budget', date: '2027-09-26', ...budget }),
  },
  compare: {
    board: worked(
      'board',
      'With no requirements, most votes elects Amir, Bruno, Carl and Dana. ' +
        'Proportional approval voting elects Amir, Bruno, Carl and Elif, whose voters have nobody else.',
      { ...boardElection, rules: ['av', 'pav'] },
    ),
    boardWithTerms: worked(
      'boardWithTerms',
      'The limit on employers and the minimum bind both rules, and here they agree. ' +
        'Most votes elects Ada, Cy and Di. Sequential Phragmén also elects Ada, Cy and Di.',
      {
        ...trust,
        committee: { ...trustRequirements, terms: boardWithTerms.committee.terms },
        rules: ['av', 'seqphragmen'],
      },
    ),
    budget: worked(
      'budget',
      'Most votes funds Hall and Pool, which leaves 60 of the 200 voters with nothing. ' +
        'Most votes within JR funds Hall and Orchard. Equal Shares also funds Hall and Orchard.',
      { ...budget, rules: ['greedy', 'greedy-within-jr', 'equal-shares-add1u'] },
    ),
  },
  verify: {
    board: worked(
      'board',
      "These three members fail JR. Carl's 26 supporters deserve one of the four seats, and approve none of them.",
      { ...boardElection, members: ['Amir', 'Bruno', 'Elif'] },
    ),
    boardWithTerms: worked(
      'boardWithTerms',
      'This committee satisfies JR, but breaks a requirement. With Olga, who stays on, it has three members from the mill.',
      { ...trust, committee: trustRequirements, members: ['Ada', 'Ben', 'Cy'] },
    ),
    budget: worked(
      'budget',
      "This result fails JR. The orchard's 60 supporters get nothing, although their part of the budget covers it.",
      { ...budget, members: ['Hall', 'Pool'] },
    ),
  },
};

function worked(name: ExampleName, description: string, value: object): WorkedExample {
  return { summary: SUMMARIES[name], description, value };
}
