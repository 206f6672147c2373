/** Justify's checker. It is written from the specifications in `spec`, and imports nothing from outside this folder. */
export { checkCertificate } from './certificate.js';
export { checkRecord } from './record.js';
