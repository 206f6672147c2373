// A row's block holds one bitset for each column, with a bit for each of the row's own supporters.
import { addWork, intAt, setBit, setInt, toGains } from './memory';

export function fillBitsets(
  block: usize,
  words: i32,
  ballots: usize,
  ballotCount: i32,
  starts: usize,
  items: usize,
  weights: usize,
): void {
  let voter = 0;
  for (let j = 0; j < ballotCount; j++) {
    const ballot = intAt(ballots, j);
    for (let copies = intAt(weights, ballot); copies > 0; copies--, voter++) {
      for (let i = intAt(starts, ballot), end = intAt(starts, ballot + 1); i < end; i++) {
        setBit(block + intAt(items, i) * (words << 3), voter);
      }
    }
  }
}

/** Returns the row's deficit after the picks. If that is positive, `gains` receives each column's gain. */
export function countGains(
  block: usize,
  words: i32,
  row: i32,
  slack: i32,
  picks: usize,
  depth: i32,
  uncovered: usize,
  columns: usize,
  count: i32,
  gains: usize,
): i32 {
  const bytes = words << 3;
  let deficit = -slack;
  for (let at = 0; at < bytes; at += 8) {
    let word = load<u64>(block + row * bytes + at);
    for (let p = 0; p < depth; p++) word &= ~load<u64>(block + intAt(picks, p) * bytes + at);
    store<u64>(uncovered + at, word);
    deficit += <i32>popcnt(word);
  }
  addWork(20 + words * depth);
  if (deficit <= 0) return deficit;

  // Four columns share each load of the mask. Past `count`, the list holds stale but valid columns.
  for (let i = 0; i < count; i += 4) {
    const a = block + intAt(columns, i) * bytes;
    const b = block + intAt(columns, i + 1) * bytes;
    const c = block + intAt(columns, i + 2) * bytes;
    const d = block + intAt(columns, i + 3) * bytes;
    let inA: u64 = 0;
    let inB: u64 = 0;
    let inC: u64 = 0;
    let inD: u64 = 0;
    for (let at = 0; at < bytes; at += 8) {
      const word = load<u64>(uncovered + at);
      inA += popcnt(load<u64>(a + at) & word);
      inB += popcnt(load<u64>(b + at) & word);
      inC += popcnt(load<u64>(c + at) & word);
      inD += popcnt(load<u64>(d + at) & word);
    }
    setInt(gains, i, <i32>inA);
    setInt(gains, i + 1, <i32>inB);
    setInt(gains, i + 2, <i32>inC);
    setInt(gains, i + 3, <i32>inD);
  }
  addWork((count * (words + 2)) / 3);
  toGains(gains, count, deficit);
  return deficit;
}
