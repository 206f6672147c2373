// One schema covers seats and budgets, since one route does. Each has its own TypeScript types, made from it with these.

/** `Whole`, with some fields changed. */
export type With<Whole, Changes> = Omit<Whole, keyof Changes> & Changes;

/** `Whole`, in which these fields are always there. */
export type Having<Whole, Field extends keyof Whole> = With<Whole, Required<Pick<Whole, Field>>>;
