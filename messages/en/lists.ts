/** The joints of lists and places, which other sentences are built with. */
export const lists = {
  'as-written': '{text, text}',
  'list-and': ' and ',
  'list-or': ' or ',
  'list-comma': ', ',
  'list-more': '{count, number} more',
} as const;
