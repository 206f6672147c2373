import { listed, rounded } from '../../operations/justify/phrases.js';
import { factsOf } from '../../src/rules/index.js';
import { decidingRounds, decidingTies } from '../../web/report/ties.js';
import { bullet, indented, section, spaced, table } from './layout.js';
import type { Story } from './story.js';

const DRAW_LOTS =
  'The order of the candidates decided. To draw lots instead, roll dice in front of witnesses, and count again with ' +
  'what they show, as in --lots 41625. The same text always gives the same draw.';

/** Only ties that kept somebody out. */
export function tieLines({ request, answer, names }: Story): string[] {
  const { members, alternative } = answer.committee;
  const tied = decidingTies({ request, answer });
  const ties = tied.map(
    ({ winners, rivals, rivalCount }) =>
      `${listed(winners, names.of)} tied with ${listed(rivals, names.of, rivalCount)}.`,
  );
  for (const { round, winner, rival, joining, leaving } of decidingRounds({ answer })) {
    const change = `${listed(joining, names.of)} could have been elected in place of ${listed(leaving, names.of)}`;
    ties.push(
      `${names.of(winner)} tied with ${names.of(rival)} in round ${round}. Had ${names.of(rival)} won that round, ${change}.`,
    );
  }
  if (alternative && members) {
    const joining = alternative.filter((id) => !members.includes(id));
    const leaving = members.filter((id) => !alternative.includes(id));
    const isTold =
      joining.length === 1 &&
      tied.some(({ winners, rivals }) => winners.includes(leaving[0]) && rivals.includes(joining[0]));
    if (!isTold)
      ties.push(
        `A committee with ${listed(joining, names.of)} in place of ${listed(leaving, names.of)} is equally good.`,
      );
  }
  if (ties.length === 0) return [];
  const decision = request.lots === undefined ? DRAW_LOTS : `The lots drawn from "${request.lots}" decided.`;
  return section('A tie decided a seat', [...ties.flatMap(bullet), ...indented(decision)]);
}

export function roundsLines({ answer, names }: Story): string[] {
  const { rounds = [] } = answer.committee;
  const rows = rounds.map(({ id, votes, runnerUp }, round) => [
    String(round + 1),
    names.brief(id),
    rounded(votes),
    runnerUp ? names.brief(runnerUp.id) : '',
    runnerUp ? rounded(runnerUp.votes) : '',
  ]);
  const notes = rounds.flatMap(({ tiedWith, tiedCount, passedOver, completion }, round) => {
    const sentences = [
      tiedCount > 0 && `The winner was level with ${listed(tiedWith, names.brief, tiedCount)}.`,
      passedOver.length > 0 && `The requirements left no room for ${listed(passedOver, ({ id }) => names.brief(id))}.`,
      completion &&
        !rounds[round - 1]?.completion &&
        `From here on, the seats were filled by: ${factsOf(completion).title}.`,
    ].filter(Boolean);
    return sentences.length > 0 ? bullet(`Round ${round + 1}: ${sentences.join(' ')}`) : [];
  });
  return spaced(section('Rounds', table(['Round', 'Winner', 'Votes', 'Runner-up', 'Votes'], rows, '  ')), notes);
}
