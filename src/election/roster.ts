import { say } from '../../messages/message.js';
import { unprocessable } from '../input-error.js';
import { enforce, type Limits } from '../limits.js';
import { readAmount } from './amount.js';
import type { CandidateProfile, Election, Candidate } from './election.js';
import { lotKey, sortByKey } from './id-order.js';
import { naturalKey } from './natural-key.js';
import { approvalsOf, type CandidateDetails, type ElectionInput, type Id } from './input.js';

export type Roster = Pick<Election, 'candidates' | 'withdrawn' | 'sitting'>;

const NO_ATTRIBUTES: CandidateProfile['attributes'] = new Map();

/** Who stands, in tie order, who has withdrawn, and who sits already. */
export function readRoster(input: ElectionInput, limits: Limits): Roster {
  const roster = input.candidates ? listed(input.candidates, limits) : onBallots(input, limits);
  const { lots } = input;
  return lots === undefined
    ? roster
    : { ...roster, candidates: sortByKey(roster.candidates, (id) => lotKey(lots, id)) };
}

/** Turns an id from elsewhere in the request into a standing candidate. */
export function candidateFinder({ candidates, withdrawn, sitting }: Roster): (id: Id, pointer: string) => Candidate {
  const indices = new Map(candidates.map(({ id }, candidate) => [id, candidate]));
  return (given, pointer) => {
    const id = String(given);
    const candidate = indices.get(id);
    if (candidate !== undefined) return candidate;
    if (withdrawn.some((profile) => profile.id === id)) {
      throw unprocessable('withdrawn-candidate', pointer, say('election-withdrawn-candidate', { candidate: id }));
    }
    if (sitting.some((profile) => profile.id === id))
      throw unprocessable('sitting-member', pointer, say('election-sitting-member', { candidate: id }));
    throw unknownCandidate(id, pointer);
  };
}

export function unknownCandidate(id: string, pointer: string): Error {
  return unprocessable('unknown-candidate', pointer, say('election-unknown-candidate', { id }));
}

function listed(entries: readonly (Id | CandidateDetails)[], limits: Limits): Roster {
  enforce(limits, 'candidates', entries.length, { pointer: '/candidates' });
  const candidates: CandidateProfile[] = [];
  const withdrawn: CandidateProfile[] = [];
  const sitting: CandidateProfile[] = [];
  const positions = new Map<string, number>();
  entries.forEach((entry, position) => {
    const details: CandidateDetails = typeof entry === 'object' ? entry : { id: entry };
    const id = wellFormed(String(details.id), `/candidates/${position}`);
    if (positions.has(id)) {
      const said = say('election-candidate-twice', { id, earlier: `/candidates/${positions.get(id)}` });
      throw unprocessable('duplicate-candidate', `/candidates/${position}`, said);
    }
    positions.set(id, position);
    const { name, score, cost, attributes } = details;
    (details.withdrawn ? withdrawn : details.sitting ? sitting : candidates).push({
      id,
      name,
      position,
      attributes: attributes ? readAttributes(attributes) : NO_ATTRIBUTES,
      score: score === undefined ? undefined : readAmount(score, limits, () => `/candidates/${position}/score`),
      cost: cost === undefined ? undefined : readAmount(cost, limits, () => `/candidates/${position}/cost`),
    });
  });
  return { candidates, withdrawn, sitting };
}

function readAttributes(attributes: NonNullable<CandidateDetails['attributes']>): CandidateProfile['attributes'] {
  return new Map(Object.entries(attributes).map(([name, held]) => [name, [...new Set([held].flat().map(String))]]));
}

function onBallots({ ballots }: ElectionInput, limits: Limits): Roster {
  const ids = new Set<string>();
  ballots.forEach((ballot, position) => {
    for (const given of approvalsOf(ballot)) {
      const id = String(given);
      if (ids.has(id)) continue;
      ids.add(wellFormed(id, `/ballots/${position}`));
      enforce(limits, 'candidates', ids.size, { pointer: `/ballots/${position}` });
    }
  });
  const profiles = [...ids].map((id) => ({ id, position: -1, attributes: NO_ATTRIBUTES }));
  return { candidates: sortByKey(profiles, naturalKey), withdrawn: [], sitting: [] };
}

/** Half a surrogate pair has no UTF-8 form, so two such ids could share a digest. */
function wellFormed(id: string, pointer: string): string {
  if (id.isWellFormed()) return id;
  throw unprocessable('invalid-id', pointer, say('election-half-surrogate', { id }));
}
