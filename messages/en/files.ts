/** What the readers and writers of ballot files say. */
export const files = {
  'unused-option': 'The option {option, option} has no effect on this file.',
  'encoding-by-content-type': 'The text of {part, quote} is in {charset, text}, by its Content-Type.',
} as const;
