import { range } from '../arithmetic.js';
import type { Random } from '../random.js';

export const MODELS = ['ic', '1d', '2d'] as const;

export type CultureModel = (typeof MODELS)[number];

/** A random model of section 6.1. `parameter` is the probability p for `ic`, and otherwise the radius r. */
export interface Culture {
  model: CultureModel;
  n: number;
  m: number;
  parameter: number;
}

/** For each voter, the numbers of the candidates that they approve. */
function drawBallots({ model, n, m, parameter }: Culture, random: Random): number[][] {
  const candidates = range(m);
  if (model === 'ic') return range(n).map(() => candidates.filter(() => random.next() < parameter));
  const drawPoint = (): [number, number] => [random.next(), model === '2d' ? random.next() : 0];
  const places = candidates.map(drawPoint);
  return range(n).map(() => {
    const [x, y] = drawPoint();
    // Squares, since Math.hypot may round differently on another machine.
    return candidates.filter((c) => {
      const [dx, dy] = [x - places[c][0], y - places[c][1]];
      return dx * dx + dy * dy <= parameter * parameter;
    });
  });
}

/** An election without k, with candidates c1 to cm. */
export function drawElection(culture: Culture, random: Random): { candidates: string[]; ballots: string[][] } {
  const candidates = range(culture.m).map((c) => `c${c + 1}`);
  return { candidates, ballots: drawBallots(culture, random).map((ballot) => ballot.map((c) => candidates[c])) };
}
