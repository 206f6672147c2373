/** What only the page says. */
export const page = {} as const;
