import { say } from '../../messages/message.js';
import { rounded } from '../../messages/render.js';
import { decidingRounds, decidingTies, tiedCommittee } from '../../report/ties.js';
import { columnTitles, words } from '../style.js';
import { bullet, indented, section, spaced, table } from './layout.js';
import type { Story } from './story.js';

/** Only ties that kept somebody out. */
export function tieLines({ request, answer, names }: Story): string[] {
  const tied = decidingTies({ request, answer });
  const otherCommittee = tiedCommittee(answer.committee, tied);
  const ties = [
    ...tied.map(({ winners, rivals, rivalCount }) => say('report-tie', { winners, rivals, rivalsCount: rivalCount })),
    ...decidingRounds({ answer }).map((round) => say('report-tied-round', { ...round })),
    ...(otherCommittee ? [say('report-tied-committee', otherCommittee)] : []),
  ];
  if (ties.length === 0) return [];
  const { lots } = request;
  const decision = lots === undefined ? words('command-draw-lots') : words('command-lots-decided', { lots });
  return section(words('command-tie'), [...ties.flatMap((tie) => bullet(names.words(tie))), ...indented(decision)]);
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
  const remarks = rounds.flatMap(({ tiedWith, tiedCount, passedOver, completion }, round) => {
    const isFirstOfCompletion = completion && !rounds[round - 1]?.completion;
    const notes = [
      tiedCount > 0 && say('report-round-level', { others: tiedWith, othersCount: tiedCount }),
      passedOver.length > 0 && say('report-round-passed-over', { others: passedOver.map(({ id }) => id) }),
      isFirstOfCompletion && say('report-round-completion', { completion }),
    ].filter((note) => typeof note === 'object');
    return notes.length > 0 ? bullet(names.words(say('command-round', { round: round + 1, notes }), names.brief)) : [];
  });
  const titles = columnTitles('round', 'winner', 'votes', 'runnerUp', 'votes');
  return spaced(section(words('report-rounds'), table(titles, rows, '  ')), remarks);
}
