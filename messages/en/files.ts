/** What the readers and writers of ballot files say. */
export const files = {} as const;
