/** What the reader of spreadsheets says. */
export const tables = {} as const;
