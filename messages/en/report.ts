/** What the result, the report and the offline checker say. */
export const report = {} as const;
