/** Warnings about a count, and the requirements that it works under. */
export const count = {} as const;
