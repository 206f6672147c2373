import type { Elected } from '../../src/committees/elect.js';
import { formatDecimal } from '../../src/election/decimal.js';
import { amount, rounded, type Phrases } from './phrases.js';

/** Why a member sits: the requirement, the bloc or the figures. */
export function seatInWords(phrases: Phrases, elected: Elected, seat: number): string {
  const { members } = elected;
  const { candidate, reason, bloc, keptOut, isCore, tiedWith } = elected.seats[seat];
  if (reason === 'included') return `The organiser required a seat for ${phrases.withApprovals([candidate])}.`;
  if (reason === 'representation') {
    const opening = isCore
      ? `Sits with ${phrases.approvals(candidate)} in the group that represents every large bloc.`
      : `Sits with ${phrases.approvals(candidate)}, and is needed for ${phrases.axiom}.`;
    return bloc
      ? `${opening} Without ${phrases.name(candidate)}${isCore ? ' in that group' : ''}, ${phrases.bloc(bloc)}.`
      : opening;
  }
  const figures = figuresOf(phrases, elected, seat);
  if (keptOut === undefined)
    return tiedWith.count > 0
      ? `${figures} Tied with ${phrases.names(tiedWith.named, tiedWith.count)}. ${phrases.tieBreak}`
      : figures;
  const obstacles = phrases.obstacles(members, members.with(seat, keptOut), keptOut);
  // A rival with fewer approvals can still add more, and "ranked higher" would then puzzle a reader.
  const lead = phrases.bylaws.goal ? 'would have added more' : 'ranked higher';
  const rival = `${phrases.withApprovals([keptOut])} ${lead}, but`;
  if (obstacles.length > 0) return [figures, `${rival} could not take this seat.`, ...obstacles].join(' ');
  if (phrases.bylaws.method === 'extend') return `${figures} ${rival} the method "extend" found no room for them.`;
  return `${figures} ${rival} with them in this seat the committee would fail ${phrases.axiom}.`;
}

function figuresOf(phrases: Phrases, { seats, rounds }: Elected, seat: number): string {
  const { goal } = phrases.bylaws;
  const { candidate, votes } = seats[seat];
  const approvals = phrases.approvals(candidate);
  if (goal) {
    const { score } = phrases.election.candidates[candidate];
    if (goal.name === 'score' && score) return `Sits with a score of ${formatDecimal(score)}.`;
    if (goal.name === 'sav')
      return `Has ${approvals}, worth ${rounded(goal.objective.format(goal.objective.linear[candidate]))} when each ballot is split among those it approves.`;
    if (votes === undefined) return `Sits with ${approvals}.`;
    return goal.merit === 'coverage'
      ? `Has ${approvals}, of which ${phrases.votes(votes)} come from voters who approve no other member.`
      : `Has ${approvals}, which add ${amount(phrases.votes(votes), 'point')} to the committee's score, since a ballot counts less for each further member that it approves.`;
  }
  const won = `Won ${rounds ? 'round' : 'seat'} ${seat + 1} with ${amount(phrases.votes(votes ?? 0), 'vote')}`;
  const next = rounds?.[seat].runnerUp;
  const against = next ? ` Next came ${phrases.name(next.candidate)} with ${phrases.votes(next.votes)}.` : '';
  const isWhole = amount(phrases.votes(votes ?? 0), 'approval') === approvals;
  return `${won}${isWhole ? '' : `, which is what ${approvals} counted for after the earlier seats`}.${against}`;
}
