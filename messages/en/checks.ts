/** What the check of a record or a certificate finds. */
export const checks = {} as const;
