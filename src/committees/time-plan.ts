/** The plan for a request's time. Each step gets this part of what is left when it starts, and passes on what it spares. */
export const SHARE_OF_TIME = {
  /** Of a request that goes on to prove the result, and of one that goes on to audit several. */
  countBeforeProof: 0.75,
  countsBeforeAudits: 0.8,
  /** The three parts of a report. The last leaves time to write it. */
  recordOfReport: 0.6,
  reasonsOfReport: 0.7,
  comparisonOfReport: 0.7,
  /** Where the rest of the count needs no search, and where it may. */
  groupAlone: 0.97,
  groupBeforeSearch: 0.4,
  /** A budget's cheapest set, once the result is known. */
  groupAfterCount: 0.9,
  /** A guess in polynomial time, which a search then proves or improves on. */
  guess: 0.5,
  search: 0.95,
  relaxation: 0.9,
  recountWithoutAxiom: 0.5,
  /** The explanations take turns, so that none starves another and time is left to write them. */
  firstSubstitutes: 0.3,
  losses: 0.85,
  contests: 0.7,
  otherSubstitutes: 0.8,
  tiedRounds: 0.8,
} as const;
