/** French, model-translated from `en/published`. */
export const fr = {};
