/** The joints of lists, and lone figures, which other sentences are built with. */
export const lists = {
  'as-written': '{text, text}',
  'list-and': ' and ',
  'list-or': ' or ',
  'list-comma': ', ',
  'list-more': '{count, number} more',
  'as-figure': '{figure, figure}',
  'as-money': '{amount, money}',
  'as-day': '{date, day}',
} as const;
