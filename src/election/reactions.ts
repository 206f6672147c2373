/** What Polis knows of a comment beside its approvals. They are attributes, so that a record of any version keeps them. */
export const REACTIONS = {
  /** How many participants agreed, disagreed or passed. */
  seen: 'polis-seen',
  disagreed: 'polis-disagreed',
  /** "yes" if the moderators rejected it. */
  rejected: 'polis-rejected',
} as const;
