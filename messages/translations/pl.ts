/** Polish, model-translated from `en/published`. */
export const pl = {};
