/** A seeded generator (xoshiro128**) that gives the same numbers on every machine. */
export class Random {
  private readonly state = Int32Array.of(0x243f6a88, 0x13198a2e, 0x299f31d0, 0x082efa98);

  /** Each list of 32-bit keys gives its own stream. */
  constructor(...keys: number[]) {
    let mixed = 0;
    for (const key of keys) {
      for (let i = 0; i < 4; i++) {
        mixed = (mixed + key + 0x9e3779b9) | 0;
        mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
        mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
        this.state[i] ^= mixed ^= mixed >>> 16;
      }
    }
  }

  /** Uniform in [0, 1). */
  next(): number {
    const s = this.state;
    const result = Math.imul(rotate(Math.imul(s[1], 5), 7), 9);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotate(s[3], 11);
    return (result >>> 0) / 2 ** 32;
  }

  below(bound: number): number {
    return Math.floor(this.next() * bound);
  }

  /** A uniform choice of `size` of the items, in random order. */
  sample<T>(items: readonly T[], size: number): T[] {
    const pool = [...items];
    for (let i = 0; i < size; i++) {
      const j = i + this.below(pool.length - i);
      [pool[i], pool[j]] = [pool[j], pool[i]];
    }
    return pool.slice(0, size);
  }
}

function rotate(bits: number, by: number): number {
  return (bits << by) | (bits >>> (32 - by));
}
