let work: f64 = 0;

/** Work is counted in rough nanoseconds, so that methods can take turns without a clock. */
export function addWork(amount: i32): void {
  work += <f64>amount;
}

export function takeWork(): f64 {
  const done = work;
  work = 0;
  return done;
}

export function intAt(array: usize, index: i32): i32 {
  return load<i32>(array + (index << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + (index << 2), value);
}

export function floatAt(array: usize, index: i32): f32 {
  return load<f32>(array + (index << 2));
}

export function setFloat(array: usize, index: i32, value: f32): void {
  store<f32>(array + (index << 2), value);
}

export function setBit(bitset: usize, bit: i32): void {
  const byte = bitset + (bit >> 3);
  store<u8>(byte, (<i32>load<u8>(byte)) | (1 << (bit & 7)));
}

/** Turns shared support into gains in place: min(1, shared / deficit), padded with zeros to 16 columns. */
export function toGains(values: usize, count: i32, deficit: i32): void {
  const end = values + (((count + 15) & ~15) << 2);
  for (let at = values + (count << 2); at < end; at += 4) store<i32>(at, 0);
  const scale = f32x4.splat(<f32>1 / <f32>deficit);
  const one = f32x4.splat(1);
  for (let at = values; at < end; at += 16) {
    v128.store(at, f32x4.pmin(f32x4.mul(f32x4.convert_i32x4_s(v128.load(at)), scale), one));
  }
}
