// Bounds on one node of the search. Each row needs gains that sum to 1, and so does any weighted mean of rows.
import { KernelNode } from './structs';
import { addWork, floatAt, intAt, setFloat, setInt } from './memory';

const WEIGHT_TOTAL: f32 = 16384;
export const CLOSED = -1;

// A step aims this far below the best bound, and less far after each step that misses.
const REACH: f32 = 0.05;
const MOMENTUM: f32 = 0.6;

/** Sorts the `picks` greatest values into `top`, and returns their sum. */
function sumOfTop(frame: KernelNode, values: usize): f32 {
  const top = frame.scratch.top;
  const topColumns = frame.scratch.topColumns;
  const picks = frame.picks;
  if (picks == 0) return 0;
  for (let i = 0; i < picks; i++) {
    setFloat(top, i, 0);
    setInt(topColumns, i, -1);
  }
  let least: f32 = 0;
  for (let block = 0, count = frame.columnCount; block < count; block += 4) {
    let lanes = i32x4.bitmask(f32x4.gt(v128.load(values + (block << 2)), f32x4.splat(least)));
    for (; lanes != 0; lanes &= lanes - 1) {
      const column = block + ctz(lanes);
      const value = floatAt(values, column);
      if (value <= least) continue;
      let i = picks - 1;
      for (; i > 0 && floatAt(top, i - 1) < value; i--) {
        setFloat(top, i, floatAt(top, i - 1));
        setInt(topColumns, i, intAt(topColumns, i - 1));
      }
      setFloat(top, i, value);
      setInt(topColumns, i, column);
      least = floatAt(top, picks - 1);
    }
  }
  let total: f32 = 0;
  for (let i = 0; i < picks; i++) total += floatAt(top, i);
  addWork(20 * picks + (frame.columnCount >> 2));
  return total;
}

/** Removes a column by moving the last one into its place. */
export function bar(frame: KernelNode, column: i32): void {
  const last = --frame.columnCount;
  const stride = frame.stride;
  setInt(frame.columns, column, intAt(frame.columns, last));
  for (let row = frame.gains, end = row + frame.rowCount * stride; row < end; row += stride) {
    setFloat(row, column, floatAt(row, last));
    setFloat(row, last, 0);
  }
  setFloat(frame.scores, column, floatAt(frame.scores, last));
  setFloat(frame.scores, last, 0);
  setInt(frame.scratch.usage, column, intAt(frame.scratch.usage, last));
  addWork(2 + frame.rowCount);
}

/**
 * `values` is a row of gains, or the scores. Returns CLOSED if the best picks fall short. Otherwise bars each
 * column that falls short even beside the best others, and returns how many.
 */
export function sift(frame: KernelNode, values: usize): i32 {
  const total = sumOfTop(frame, values);
  if (total < frame.scratch.enough) return CLOSED;
  const needed = frame.scratch.enough - (total - floatAt(frame.scratch.top, frame.picks - 1));
  if (needed <= 0) return 0;
  const before = frame.columnCount;
  for (let column = before - 1; column >= 0; column--) if (floatAt(values, column) < needed) bar(frame, column);
  return before - frame.columnCount;
}

/** Rounds the trial weights to whole numbers, and scores the columns by them. */
function scoreTrial(frame: KernelNode): void {
  const scratch = frame.scratch;
  const trial = scratch.trial;
  const activeRows = scratch.activeRows;
  const activeWeights = scratch.activeWeights;
  const rowCount = frame.rowCount;
  let total: f32 = 0;
  for (let row = 0; row < rowCount; row++) total += floatAt(trial, row);
  if (total == 0) {
    for (let row = 0; row < rowCount; row++) setFloat(trial, row, 1);
    total = <f32>rowCount;
  }
  const scale = WEIGHT_TOTAL / total;
  let active = 0;
  total = 0;
  for (let row = 0; row < rowCount; row++) {
    const weight = nearest(floatAt(trial, row) * scale);
    setFloat(trial, row, weight);
    setInt(activeRows, active, <i32>frame.gains + row * frame.stride);
    setFloat(activeWeights, active, weight);
    active += <i32>(weight > 0);
    total += weight;
  }
  const share = f32x4.splat(<f32>1 / total);
  for (let at = 0, end = frame.columnCount << 2; at < end; at += 64) {
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let i = 0; i < active; i++) {
      const gains = <usize>intAt(activeRows, i) + at;
      const weight = v128.load32_splat(activeWeights + (i << 2));
      a = f32x4.add(a, f32x4.mul(weight, v128.load(gains)));
      b = f32x4.add(b, f32x4.mul(weight, v128.load(gains, 16)));
      c = f32x4.add(c, f32x4.mul(weight, v128.load(gains, 32)));
      d = f32x4.add(d, f32x4.mul(weight, v128.load(gains, 48)));
    }
    const scores = scratch.trialScores + at;
    v128.store(scores, f32x4.mul(a, share));
    v128.store(scores, f32x4.mul(b, share), 16);
    v128.store(scores, f32x4.mul(c, share), 32);
    v128.store(scores, f32x4.mul(d, share), 48);
  }
  addWork(2 * rowCount + ((active * frame.columnCount) >> 3));
}

/** One subgradient step: weight moves to the rows that the best picks serve worst, far enough to reach `target`. */
function stepTrial(frame: KernelNode, bound: f32, target: f32): bool {
  const scratch = frame.scratch;
  const trial = scratch.trial;
  const direction = scratch.direction;
  const topColumns = scratch.topColumns;
  const rowCount = frame.rowCount;
  let picks = frame.picks;
  while (intAt(topColumns, picks - 1) < 0) picks--;
  let norm: f32 = 0;
  for (let row = 0, gains = frame.gains; row < rowCount; row++, gains += frame.stride) {
    let slope = MOMENTUM * floatAt(direction, row) - bound;
    for (let i = 0; i < picks; i++) slope += floatAt(gains, intAt(topColumns, i));
    slope = select<f32>(0, slope, <bool>((<i32>(slope > 0)) & (<i32>(floatAt(trial, row) == 0))));
    setFloat(direction, row, slope);
    norm += slope * slope;
  }
  addWork(rowCount * (3 + (picks >> 1)));
  if (norm < 1e-9) return false;
  const step = f32x4.splat((WEIGHT_TOTAL * (bound - target)) / norm);
  for (let at = 0; at < rowCount << 2; at += 16) {
    const moved = f32x4.sub(v128.load(trial + at), f32x4.mul(step, v128.load(direction + at)));
    v128.store(trial + at, f32x4.pmax(moved, f32x4.splat(0)));
  }
  return true;
}

function copyFloats(to: usize, from: usize, count: i32): void {
  for (let at = 0; at < count << 2; at += 16) v128.store(to + at, v128.load(from + at));
}

function clear(values: usize, count: i32): void {
  for (let at = 0; at < count << 2; at += 16) v128.store(values + at, i32x4.splat(0));
}

/** Looks for the weights under which the best picks fall shortest, starting from the present ones. */
export function tune(frame: KernelNode, rounds: i32): void {
  const scratch = frame.scratch;
  copyFloats(scratch.trial, frame.weights, frame.rowCount);
  clear(scratch.direction, frame.rowCount);
  clear(scratch.usage, frame.columnCount);
  let best: f32 = Infinity;
  let reach = REACH;
  const decay = max<f32>(0.85, 1 - <f32>2 / <f32>rounds);
  for (let round = 0; ; round++) {
    scoreTrial(frame);
    const bound = sumOfTop(frame, scratch.trialScores);
    for (let i = 0; i < frame.picks; i++) {
      const column = intAt(scratch.topColumns, i);
      if (column >= 0) setInt(scratch.usage, column, intAt(scratch.usage, column) + 1);
    }
    if (bound < best) {
      best = bound;
      copyFloats(frame.weights, scratch.trial, frame.rowCount);
      copyFloats(frame.scores, scratch.trialScores, frame.columnCount);
    } else reach *= decay;
    if (best < scratch.enough || round == rounds || !stepTrial(frame, bound, best * (1 - reach))) return;
  }
}

/** The column to try next. Usage estimates its value in the linear relaxation, so barring it lowers the bound most. */
export function branch(frame: KernelNode): i32 {
  let best = 0;
  let bestMerit: f32 = -1;
  for (let column = 0; column < frame.columnCount; column++) {
    const merit = floatAt(frame.scores, column) * (<f32>intAt(frame.scratch.usage, column) + 0.01);
    if (merit <= bestMerit) continue;
    best = column;
    bestMerit = merit;
  }
  addWork(frame.columnCount);
  return best;
}
