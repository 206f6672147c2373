import { DEFAULT_RULE, factsOf } from '../../src/rules/index.js';
import { counted } from '../../src/wording.js';
import { boundFlags } from '../flags.js';
import { inFlags } from '../in-flags.js';
import { electedLines, othersLines, reasonsLines, substitutesLines } from './candidates.js';
import { roundsLines, tieLines } from './count.js';
import { bullet, indented, paragraph, section, spaced } from './layout.js';
import { readingLines } from './reading.js';
import { requirementsLines } from './requirements.js';
import type { Story } from './story.js';

/** The winners come first, in the order of the page and the report. */
export function resultLines(story: Story): string[] {
  const { committee, election } = story.answer;
  if (!committee.members) return spaced(noCommitteeLines(story), readingLines(election));
  return spaced(
    electedLines(story),
    methodLines(story),
    reasonsLines(story),
    othersLines(story),
    requirementsLines(story),
    tieLines(story),
    substitutesLines(story),
    roundsLines(story),
    fairnessLines(story),
    readingLines(election),
  );
}

function noCommitteeLines({ answer, names }: Story): string[] {
  const { message = '', relaxation } = answer.committee;
  const opening = section('Nobody is elected', indented(names.inMessage(inFlags(message))));
  if (!relaxation) return opening;
  const flags = (relaxation.constraints ?? []).flatMap(boundFlags).map((flag) => `  ${flag}`);
  // Each line but the last ends in a backslash, so that they can be pasted together.
  const pasted = flags.map((flag, i) => (i < flags.length - 1 ? `${flag} \\` : flag));
  return spaced(
    opening,
    indented(relaxation.message),
    section('To make that change, use these in place of your --min and --max:', pasted),
    section('That would allow this committee:', relaxation.members.map(names.of).flatMap(bullet)),
  );
}

function methodLines({ request, answer }: Story): string[] {
  const { rule, maximize } = request.committee ?? {};
  const { status, imbalance, objective } = answer.committee;
  const { title, summary } = factsOf(rule ?? DEFAULT_RULE);
  const sentences = [
    maximize ? `Rule: the highest total ${maximize}.` : `Rule: ${title}. ${summary}`,
    objective && `This committee's total is ${objective.value}.`,
    (objective ?? imbalance) !== undefined &&
      (status === 'optimal'
        ? `It is proved that no allowed committee is ${objective ? 'better' : 'more even'}.`
        : 'A better committee may exist.'),
    !rule && !maximize && 'Choose another rule with --rule.',
  ];
  return paragraph(sentences.filter(Boolean).join(' '), '  ');
}

function fairnessLines({ request, answer: { election, group, committee }, names }: Story): string[] {
  const { k, quota } = election;
  const share = quota === 'hare' ? `at least 1/${k}` : `more than 1/${k + 1}`;
  const axiom = request.group?.axiom ?? 'jr';
  const aim = axiom === 'jr' ? 'Representing every such bloc' : `Satisfying ${axiom.toUpperCase()}`;
  const need =
    group.status === 'optimal'
      ? `takes ${group.size} of ${counted(k, 'seat')}, and it is proved that fewer cannot do it.`
      : `takes between ${group.lowerBound} and ${group.size} of ${counted(k, 'seat')}.`;
  // Only a committee that satisfies JR has a certificate.
  const verdict = committee.certificate
    ? 'This committee leaves no such bloc without a member (justified representation, JR).'
    : 'This committee leaves such a bloc without a member, so it fails justified representation (JR).';
  const bloc = `Voters who approve a candidate in common deserve a seat if they hold ${share} of the votes.`;
  if (group.size === 0)
    return section('Fairness', indented(`${bloc} No bloc is that large, so representation needs no seat.`));
  return section('Fairness', [
    ...indented(`${bloc} ${verdict} ${aim} ${need} For example, this would be enough, whoever else sat:`),
    ...group.members.map(names.of).flatMap(bullet),
  ]);
}
