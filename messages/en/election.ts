/** Faults in an election, and in the research requests. */
export const election = {} as const;
