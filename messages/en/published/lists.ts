/** Lone texts and figures, and the end of a list that is cut short. */
export const lists = {
  'as-written': '{text, text}',
  'list-more': '{count, number} more',
  'as-figure': '{figure, figure}',
  'as-money': '{amount, money}',
  'as-day': '{date, day}',
} as const;
