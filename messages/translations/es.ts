/** Spanish, model-translated from `en/published`. */
export const es = {};
