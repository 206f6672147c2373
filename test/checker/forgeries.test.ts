import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkRecord } from '../../checker/index.js';
import { justify } from '../../index.js';
import { asJson, KINDS, recordOf, requestsFor } from './requests.js';

const draws = fc.sample(fc.noBias(fc.nat()), { seed: 5, numRuns: 100_003 });
let drawn = 0;
const any = (items) => items[draws[drawn++ % draws.length] % items.length];

/** Each value in a record, under the name of its part: its path without places and ids. */
function placesIn(holder, path = '', places = new Map()) {
  for (const [key, value] of Object.entries(holder)) {
    const part = `${path}/${Array.isArray(holder) || path === '/terms' ? '*' : key}`;
    if (/^\/(title|date|warnings)/.test(part)) continue;
    places.set(part, [...(places.get(part) ?? []), { holder, key }]);
    if (value && typeof value === 'object') placesIn(value, part, places);
  }
  return places;
}

function forge(record, part, rules) {
  const places = placesIn(record).get(part);
  const { holder, key } = any(places);
  const value = holder[key];
  const peer = any(places);
  if (part.endsWith('/rule')) holder.rule = any(rules).rule;
  else if (any([0, 1, 2, 3]) === 0) {
    if (Array.isArray(holder)) holder.splice(Number(key), 1);
    else delete holder[key];
  } else if (typeof value === 'number') holder[key] = any([value + 1, value - 1, value * 2, 0]);
  else if (typeof value === 'boolean') holder[key] = !value;
  else if (/^[\d.]+$/.test(value) && typeof value === 'string') holder[key] = any(['0', '1', `1${value}`, `${value}0`]);
  else if (/(members|approves|clude)\/\*$|aboveCandidate$/.test(part)) holder[key] = anyId(record);
  else holder[key] = any([asJson(peer.holder[peer.key]), asJson(peer.holder[peer.key]), null, [], {}]);
}

const anyId = (record) => any(record.request.candidates.map((candidate) => candidate.id ?? candidate));

/** Gives a member's seat and term to someone else, or adds or drops a member. */
function forgeWinners(record) {
  const members = record.members ?? [];
  const leaving = any([...members, undefined]);
  const coming = any([anyId(record), anyId(record), anyId(record), undefined]);
  record.members = [...members.filter((id) => id !== leaving), coming].filter(Boolean);
  if (!record.terms || !leaving || !coming || leaving === coming) return;
  record.terms[coming] = record.terms[leaving];
  delete record.terms[leaving];
}

const PARTS = {
  seats: ['/proof/smallest/steps/*/*', '/proof/smallest/dominance', '/request/committee/balance'],
  boards: ['/terms/*', '/request/committee/minSupport', '/request/candidates/*/sitting'],
  budgets: ['/request/budget', '/request/candidates/*/cost', '/request/committee/increment'],
};
const COMMON_PARTS = [
  ...['/members/*', '/request/ballots/*/weight', '/request/committee/rule', '/request/committee/constraints/*'],
  ...['points', 'cuts/*', 'bounds/*/multipliers/*', 'steps/*'].map((part) => `/proof/refutations/*/${part}`),
];

test.each(Object.keys(KINDS))('a forged record of %s is proved only if a recount agrees', (kind) => {
  const forgedParts = new Set();
  const outcomes = { proved: 0, valid: 0, invalid: 0 };
  for (const request of requestsFor(kind, 64, 7)) {
    const record = recordOf(request);
    for (const part of placesIn(record).keys()) {
      const forged = asJson(record);
      forge(forged, part, KINDS[kind].rules);
      // A changed proof matters only if it can pass off other winners.
      if (part.startsWith('/proof')) forgeWinners(forged);
      forgedParts.add(part);
      const { outcome } = checkRecord(forged);
      outcomes[outcome]++;
      if (outcome !== 'proved') continue;
      const why = JSON.stringify(forged);
      expect(forged.members?.toSorted(), why).toEqual(justify(forged.request).committee?.members?.toSorted());
      if (forged.terms) expect(forged.terms, why).toEqual(recordOf({ ...forged.request, proof: true }).terms);
    }
  }
  expect([...forgedParts]).toEqual(expect.arrayContaining([...PARTS[kind], ...COMMON_PARTS]));
  expect(outcomes.invalid).toBeGreaterThan(500);
  expect(outcomes.proved).toBeGreaterThan(100);
});
