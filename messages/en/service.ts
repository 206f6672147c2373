/** What the service says of itself, its settings and its jobs. */
export const service = {} as const;
