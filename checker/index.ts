/** Justify's checker. It is written from the specifications in `spec`, and imports nothing from outside this folder. */
export { checkCertificate, checkSmallestProof } from './certificate.js';
export { fingerprintOf } from './fingerprint.js';
export { checkRecord } from './record.js';
export type { NumberedBallots } from './smallest.js';
export type * from './verdict.js';
