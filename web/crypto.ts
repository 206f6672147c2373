import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';

/** Stands in for node:crypto, as far as drawing lots uses it. The browser's own SHA-256 is asynchronous. */
export function createHash(algorithm: string): { update(text: string): { digest(): string } } {
  if (algorithm !== 'sha256') throw new Error(`The page has no ${algorithm}.`);
  return { update: (text) => ({ digest: () => bytesToHex(sha256(new TextEncoder().encode(text))) }) };
}
