// The co-approval matrix. A column's strip has, for each row, a bit for each of that row's merged ballots.
import { addWork, intAt, setBit, setInt, toGains } from './memory';

function addBallot(shared: usize, ballot: i32, starts: usize, items: usize, weight: i32): i32 {
  const from = items + (intAt(starts, ballot) << 2);
  const to = items + (intAt(starts, ballot + 1) << 2);
  for (let at = from; at < to; at += 4) {
    const column = load<i32>(at);
    setInt(shared, column, intAt(shared, column) + weight);
  }
  return (<i32>(to - from)) >> 2;
}

/** One row of the matrix, before any pick. */
export function fillMatrix(
  shared: usize,
  ballots: usize,
  ballotCount: i32,
  starts: usize,
  items: usize,
  weights: usize,
): void {
  for (let j = 0; j < ballotCount; j++) {
    const ballot = intAt(ballots, j);
    addWork(addBallot(shared, ballot, starts, items, intAt(weights, ballot)));
  }
}

/** `bits` gives, for each approval of a row, the bit of that ballot in a strip. It is −1 for other approvals. */
export function fillStrip(strip: usize, ballots: usize, ballotCount: i32, starts: usize, bits: usize): void {
  for (let j = 0; j < ballotCount; j++) {
    const ballot = intAt(ballots, j);
    for (let i = intAt(starts, ballot), end = intAt(starts, ballot + 1); i < end; i++) {
      if (intAt(bits, i) >= 0) setBit(strip, intAt(bits, i));
    }
  }
}

/** Derives a row from its parent's, less the ballots that the last of `depth` picks is the first to cover. */
export function subtractCovered(
  shared: usize,
  parent: usize,
  bytes: i32,
  strips: usize,
  depth: i32,
  offset: i32,
  words: i32,
  ballots: usize,
  starts: usize,
  items: usize,
  weights: usize,
): void {
  for (let at = 0; at < bytes; at += 16) v128.store(shared + at, v128.load(parent + at));
  let work = 20 + (bytes >> 5) + words;
  const last = intAt(strips, depth - 1);
  for (let w = 0; w < words; w++) {
    const at = (offset + w) << 3;
    let word = load<u64>(last + at);
    if (word == 0) continue;
    for (let p = 0; p < depth - 1; p++) word &= ~load<u64>(intAt(strips, p) + at);
    for (; word != 0; word &= word - 1) {
      const ballot = intAt(ballots, (w << 6) + <i32>ctz(word));
      work += 5 + (addBallot(shared, ballot, starts, items, -intAt(weights, ballot)) >> 1);
    }
  }
  addWork(work);
}

export function gatherGains(shared: usize, deficit: i32, columns: usize, count: i32, gains: usize): void {
  for (let i = 0; i < count; i++) setInt(gains, i, intAt(shared, intAt(columns, i)));
  addWork(count >> 1);
  toGains(gains, count, deficit);
}
