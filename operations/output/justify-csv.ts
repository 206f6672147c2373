import type { AnyJustifyAnswer } from '../../openapi/justify.js';
import { toCsv } from './csv.js';

/** A row for each candidate, members first. */
export function justifyCsv({ election, candidates, group, committee }: AnyJustifyAnswer): string {
  const seats = new Map(committee.seats.map((seat, i) => [seat.id, { ...seat, number: i + 1 }]));
  const hasTerms = committee.seats.some(({ term }) => term !== undefined);
  const belowMinimum = new Set(committee.belowMinimum);
  const rows = candidates.map(({ id, name, support, cost, whyNot }, c) => ({
    id,
    name,
    seated: seats.has(id),
    seat: seats.get(id)?.number,
    reason: seats.get(id)?.reason,
    tied_with: seats.get(id)?.tiedWith.join('; '),
    in_group: group.members.includes(id),
    support,
    unrepresented_by_group: group.certificate.unrepresented[c].weight,
    unrepresented_by_committee: committee.certificate?.unrepresented[c].weight,
    group_status: group.status,
    committee_status: committee.status,
    explanation: seats.get(id)?.explanation ?? whyNot?.message,
    substitute: seats.get(id)?.substitute ?? undefined,
    blocked_by: whyNot?.blockedBy.join('; '),
    instead: whyNot?.instead?.join('; '),
    ...(election.budget !== undefined && { cost }),
    ...(hasTerms && { term: seats.get(id)?.term }),
    ...(committee.belowMinimum && { below_minimum: belowMinimum.has(id) }),
  }));
  return toCsv(rows.sort((a, b) => (a.seat ?? rows.length + 1) - (b.seat ?? rows.length + 1)));
}
