import type { Cut, Refutation, RefutationStep } from '../proofs/refutation.js';
import type { Point } from '../proofs/row.js';
import type { Combination } from './lp-relaxation.js';

/** What was done in one case. After a split, its two parts have records of their own. */
export interface Recording {
  readonly steps: RefutationStep<Combination>[];
  parts?: readonly [seated: Recording, barred: Recording];
}

/** Writes the steps in the order in which a checker meets them, whatever order the search took. */
export function refutationOf(root: Recording): Refutation {
  const points = new InternTable((point: Point) => [...point].flatMap((share, c) => (share > 0 ? [c, share] : [])));
  const cuts = new InternTable((cut: Cut<Point>): Cut =>
    'point' in cut ? { ...cut, point: points.placeOf(cut.point) } : cut,
  );
  const bounds = new InternTable(({ scale, terms }: Combination) => ({
    scale: String(scale),
    cuts: terms.map(([{ cut }]) => cuts.placeOf(cut)),
    multipliers: terms.map(([, multiplier]) => String(multiplier)),
  }));
  const steps: RefutationStep[] = [];
  for (let pending = [root], next; (next = pending.pop());) {
    for (const step of next.steps) {
      if (step.kind === 'split') steps.push(step);
      else steps.push(step.bound ? { ...step, bound: bounds.placeOf(step.bound) } : { kind: 'close' });
    }
    if (next.parts) pending.push(...next.parts.toReversed());
  }
  return { points: points.entries, cuts: cuts.entries, bounds: bounds.entries, steps };
}

/** Writes each item once, however often it is used. */
class InternTable<Item, Encoded> {
  readonly entries: Encoded[] = [];
  private readonly places = new Map<Item, number>();

  constructor(private readonly write: (item: Item) => Encoded) {}

  placeOf(item: Item): number {
    const place = this.places.get(item) ?? this.entries.push(this.write(item)) - 1;
    this.places.set(item, place);
    return place;
  }
}
