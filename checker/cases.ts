/** The cases of a refutation, in which twins sit in their order. */
import type { Dispute } from './cuts.js';
import { everyone } from './election.js';

export const OPEN = 0;
export const SEATED = 1;
export const BARRED = 2;

/** A state for each candidate, or null once someone was both seated and barred. */
export type CaseStates = Uint8Array | null;

export class TwinChains {
  private readonly earlier: (number | undefined)[] = [];
  private readonly later: (number | undefined)[] = [];

  constructor({ poll, limits, contest }: Dispute) {
    const firstOfKind = new Map<string, number>();
    const kinds = everyone(poll).map((c) => {
      const key = `${contest?.valuation.own[c]} ${poll.costs[c]} ${poll.supporters[c].join()}`;
      if (!firstOfKind.has(key)) firstOfKind.set(key, c);
      return firstOfKind.get(key)!;
    });
    // Each limit splits every kind of candidate into those whom it holds and the rest.
    let unused = kinds.length;
    for (const { candidates } of limits) {
      poll.watch.tick();
      const inside = new Map<number, number>();
      for (const c of candidates) {
        if (!inside.has(kinds[c])) inside.set(kinds[c], unused++);
        kinds[c] = inside.get(kinds[c])!;
      }
    }
    const lastOfKind = new Map<number, number>();
    kinds.forEach((kind, c) => {
      const twin = lastOfKind.get(kind);
      this.earlier[c] = twin;
      if (twin !== undefined) this.later[twin] = c;
      lastOfKind.set(kind, c);
    });
  }

  /** Seats candidates with their earlier twins, or bars them with their later ones. It changes `states`. */
  set(states: CaseStates, candidates: Iterable<number>, state: typeof SEATED | typeof BARRED): CaseStates {
    if (!states) return null;
    const next = state === SEATED ? this.earlier : this.later;
    for (const candidate of candidates)
      for (let c: number | undefined = candidate; c !== undefined && states[c] !== state; c = next[c]) {
        if (states[c] !== OPEN) return null;
        states[c] = state;
      }
    return states;
  }
}

export interface LiveCase {
  states: Uint8Array;
  seated: number[];
  open: number[];
  /** The seats still to fill. A budget has none. */
  r?: number;
}

/** Undefined if the case is empty. */
export function liveCase({ poll }: Dispute, states: CaseStates): LiveCase | undefined {
  if (!states) return undefined;
  const seated = everyone(poll).filter((c) => states[c] === SEATED);
  const open = everyone(poll).filter((c) => states[c] === OPEN);
  if (poll.budget !== undefined) return { states, seated, open };
  const r = poll.k - seated.length;
  return r < 0 || r > open.length ? undefined : { states, seated, open, r };
}
