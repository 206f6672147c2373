/** Why a member sits, and why a loser does not. */
export const reasons = {} as const;
