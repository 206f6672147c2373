import type { MessageCode } from '../../messages/message.js';

export type StepRefusalCode = Extract<MessageCode, `proof-step-${string}`>;

/** Ends the replay of a proof. Whoever catches it knows the step's place, which the sentence needs. */
export class StepRefused extends Error {
  constructor(readonly code: StepRefusalCode) {
    super(code);
  }
}

export function demand(isMet: unknown, refusal: StepRefusalCode): asserts isMet {
  if (!isMet) throw new StepRefused(refusal);
}
