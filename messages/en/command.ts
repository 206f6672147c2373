/** What only the command says. */
export const command = {} as const;
