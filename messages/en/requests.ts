/** Faults in the shape or size of a request. */
export const requests = {} as const;
