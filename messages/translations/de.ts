/** German, model-translated from `en/published`. */
export const de = {};
