/** What the audits find. */
export const audits = {} as const;
