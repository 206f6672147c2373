import { say } from '../../messages/message.js';
import { DEFAULT_RULE } from '../../src/rules/index.js';
import { shareOfOneSeat } from '../../report/demands.js';
import { boundFlags } from '../flags.js';
import { sentencesOf, words } from '../style.js';
import { belowMinimumLines, sittingLines } from './board.js';
import { electedLines, othersLines, reasonsLines, substitutesLines } from './candidates.js';
import { roundsLines, tieLines } from './count.js';
import { bullet, indented, section, spaced } from './layout.js';
import { readingLines } from './reading.js';
import { requirementsLines } from './requirements.js';
import type { Story } from './story.js';

/** The winners come first, in the order of the page and the report. */
export function resultLines(story: Story): string[] {
  const { committee, election } = story.answer;
  const sitting = sittingLines(committee, story.names);
  const reading = readingLines(election, story.names, committee.vacant);
  if (!committee.members)
    return spaced(noCommitteeLines(story), sitting, belowMinimumLines(committee, story.names), reading);
  // With no seat filled, no rule was applied and no bloc has a share.
  if (committee.members.length === 0)
    return spaced(electedLines(story), sitting, othersLines(story), requirementsLines(story), reading);
  return spaced(
    electedLines(story),
    methodLines(story),
    sitting,
    reasonsLines(story),
    othersLines(story),
    requirementsLines(story),
    tieLines(story),
    substitutesLines(story),
    roundsLines(story),
    fairnessLines(story),
    reading,
  );
}

function noCommitteeLines({ answer, names }: Story): string[] {
  const { relaxation } = answer.committee;
  const opening = section(
    words('report-heading', { state: answer.committee.status === 'unknown' ? 'unknown' : 'nobody' }),
    indented(names.words(sentencesOf(answer.committee))),
  );
  if (!relaxation) return opening;
  const flags = (relaxation.constraints ?? []).flatMap(boundFlags).map((flag) => `  ${flag}`);
  // Each line but the last ends in a backslash, so that they can be pasted together.
  const pasted = flags.map((flag, i) => (i < flags.length - 1 ? `${flag} \\` : flag));
  return spaced(
    opening,
    indented(names.words(sentencesOf(relaxation))),
    section(words('command-relaxed-flags'), pasted),
    section(words('command-relaxed-committee'), relaxation.members.map(names.isolated).flatMap(bullet)),
  );
}

function methodLines({ request, answer, names }: Story): string[] {
  const { rule, maximize } = request.committee ?? {};
  const { status, imbalance, objective } = answer.committee;
  const title = say(`rule-title-${rule ?? DEFAULT_RULE}`);
  const summary = say(`rule-summary-${rule ?? DEFAULT_RULE}`);
  const unfinished = [answer.warnings.find(({ code }) => code === 'time-limit')?.data?.unfinished].flat();
  // Only the default rule seats the group.
  const seatsGroup = !maximize && (rule ?? DEFAULT_RULE) === DEFAULT_RULE;
  const quality =
    status === 'optimal'
      ? say('command-proved-best', { hasObjective: objective !== undefined })
      : say('command-better-may-exist');
  const sentences = [
    maximize ? say('command-maximized', { maximize }) : say('command-rule', { title, summary }),
    objective && say('command-total', { total: objective.value }),
    (objective ?? imbalance) !== undefined && quality,
    (unfinished.includes('committee') || (seatsGroup && unfinished.includes('group'))) && say('report-stopped'),
    !rule && !maximize && say('command-choose-rule'),
  ];
  return indented(names.words(sentences.filter((sentence) => typeof sentence === 'object')));
}

function fairnessLines({ request, answer: { election, group, committee }, names }: Story): string[] {
  const { size, lowerBound, status, members } = group;
  const axiom = (request.group?.axiom ?? 'jr').toUpperCase();
  const hasMinimum = request.committee?.minSupport !== undefined;
  const bloc = say('command-bloc', { share: shareOfOneSeat(election), hasMinimum });
  // Only a committee that satisfies JR has a certificate.
  const verdict = say('command-jr', { holds: committee.certificate !== undefined });
  const need = say('command-group-size', { axiom, isProved: status === 'optimal', size, lowerBound, k: election.k });
  const text = names.words(size === 0 ? [bloc, say('command-no-bloc')] : [bloc, verdict, need]);
  return section(words('report-fairness'), [...indented(text), ...members.map(names.isolated).flatMap(bullet)]);
}
