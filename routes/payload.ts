/** An answer of this size fits in the socket's buffer at once. */
export const SMALL_ANSWER_BYTES = 2 ** 16;

/** The length of an answer that is held in memory, as text or as bytes. A stream has 0. */
export function lengthOf(payload: unknown): number {
  return typeof payload === 'string' || payload instanceof Uint8Array ? payload.length : 0;
}
