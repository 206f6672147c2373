import { say, type Message } from '../../messages/message.js';
import { grouped } from '../../messages/style.js';
import { messageOf } from '../../messages/worded.js';
import type { BudgetAnswer, BudgetRequest } from '../../openapi/justify.js';
import { guaranteeOf } from '../../report/demands.js';
import { DEFAULT_BUDGET_RULE, isBudgetRule } from '../../src/rules/budget-rules.js';
import type { Names } from '../names.js';
import { columnTitles, sentencesOf, words, type Prose } from '../style.js';
import { minimumParts } from './board.js';
import { bullet, indented, paragraph, section, spaced, table } from './layout.js';
import { amountText, costTitle, moneyText } from './money.js';
import { readingLines } from './reading.js';
import { attributesOf } from './requirements.js';

/** More would push what is funded off the screen. */
const MOST_UNFUNDED = 15;

/** A budget and its result, as the command tells them. */
interface BudgetStory {
  request: BudgetRequest;
  answer: BudgetAnswer;
  names: Names;
}

type Project = BudgetAnswer['candidates'][number];

/** What is funded comes first, and then whether that is fair. */
export function fundingLines(story: BudgetStory): string[] {
  const { election, committee } = story.answer;
  const reading = readingLines(election, story.names);
  if (!committee.members) {
    const why = indented(story.names.words(sentencesOf(committee)));
    return spaced(section(words('command-no-funding', { status: committee.status }), why), reading);
  }
  return spaced(
    fundedLines(story),
    fairnessLines(story),
    ruleLines(story),
    reasonsLines(story),
    unfundedLines(story),
    requirementsLines(story),
    tieLines(story),
    reading,
  );
}

function fundedLines(story: BudgetStory): string[] {
  const { election, committee } = story.answer;
  const funded = projectsOf(story, true);
  const heading = words('command-funded', {
    count: funded.length,
    cost: moneyText(election, committee.cost ?? '0'),
    budget: moneyText(election, election.budget),
  });
  return [...paragraph(heading), ...projectTable(story, funded)];
}

function fairnessLines({ request, answer: { election, committee, group, warnings }, names }: BudgetStory): string[] {
  const failure = warnings.find(({ code }) => code === 'fails-jr');
  // Only a result that satisfies JR has a certificate.
  const holds = committee.certificate !== undefined;
  const verdict = failure ? messageOf(failure) : say('command-budget-jr', { holds });
  const cheapest = say('command-cheapest', {
    size: group.size,
    isProved: group.status === 'optimal',
    cost: moneyText(election, group.cost),
    leastCost: moneyText(election, group.leastCost),
  });
  const scope = request.committee?.minSupport ? [say('command-budget-jr-minimum')] : [];
  return paragraph(names.words([verdict, cheapest, ...scope]));
}

function ruleLines({ request, answer: { election, committee }, names }: BudgetStory): string[] {
  const named = request.committee?.rule;
  const rule = named !== undefined && isBudgetRule(named) ? named : DEFAULT_BUDGET_RULE;
  const { currency = '' } = election;
  const isWithinJr = guaranteeOf(request.committee) === 'jr';
  const title = say(rule === 'greedy' && isWithinJr ? 'rule-title-greedy-within-jr' : `rule-title-${rule}`);
  const sentences = [
    say('command-rule', { title, summary: say(`budget-rule-summary-${rule}`) }),
    ...(isWithinJr ? [say('command-within-jr')] : []),
    ...(committee.share
      ? [say('command-share', { share: committee.share, hasCurrency: currency !== '', currency })]
      : []),
  ];
  return paragraph(names.words(sentences));
}

function reasonsLines(story: BudgetStory): string[] {
  if (!story.request.explain) return [];
  const reasons = story.answer.committee.seats.map(({ id, explanation, sentences }) =>
    reasonLines(story, id, { message: explanation, sentences }),
  );
  return section(words('command-why-funded'), spaced(...reasons));
}

function unfundedLines(story: BudgetStory): string[] {
  const others = projectsOf(story, false);
  if (others.length === 0) return [];
  const heading = words('command-not-funded');
  if (story.request.explain) {
    const reasons = others.map(({ id, support, whyNot }) =>
      reasonLines(story, id, whyNot ?? { sentences: [say('command-has-approvals', { support, isBenchmark: false })] }),
    );
    return section(heading, spaced(...reasons));
  }
  const shown = others.slice(0, MOST_UNFUNDED);
  const advice = words('command-more-unfunded', { more: others.length - shown.length });
  return spaced(section(heading, projectTable(story, shown)), indented(advice));
}

/** No result is given that misses a requirement. A file may have set them, so they are all told. */
function requirementsLines({ request, answer: { election, committee }, names }: BudgetStory): string[] {
  const { constraints = [], include = [], exclude = [], minSupport } = request.committee ?? {};
  const limits = constraints.map(({ attribute, value, min, max, minCost, maxCost }) => {
    const bounds = [
      min !== undefined && say('projects-at-least', { min }),
      max !== undefined && say('projects-at-most', { max }),
      minCost !== undefined && say('command-money-at-least', { amount: moneyText(election, String(minCost)) }),
      maxCost !== undefined && say('command-money-at-most', { amount: moneyText(election, String(maxCost)) }),
    ].filter((bound) => bound !== false);
    const demand =
      value === undefined
        ? say('demand-funding-each', { bounds, attribute })
        : say('demand-funding-value', { bounds, attribute, value: String(value) });
    return say('command-met-funding', { demand });
  });
  const missed = committee.belowMinimum ?? [];
  const met: Message[] = [
    ...limits,
    ...(minSupport
      ? [
          say('command-met-funding-minimum', {
            parts: minimumParts(minSupport),
            hasIncluded: include.length > 0,
            count: missed.length,
            ids: missed,
          }),
        ]
      : []),
    ...include.map((id) => say('command-met-funded', { id: String(id), isFunded: true })),
    ...exclude.map((id) => say('command-met-funded', { id: String(id), isFunded: false })),
  ];
  const lines = met.flatMap((said) => paragraph(names.words(said), '  ', '       '));
  return section(words('report-requirements'), lines);
}

/** Only ties with a project that got nothing. */
function tieLines({ request: { lots }, answer: { committee }, names }: BudgetStory): string[] {
  const funded = new Set(committee.members);
  const ties = (committee.rounds ?? []).flatMap(({ id, tiedWith }) => {
    const rivals = tiedWith.filter((rival) => !funded.has(rival));
    return rivals.length > 0
      ? bullet(names.words(say('command-funding-tie', { id, rivals, count: rivals.length })))
      : [];
  });
  if (ties.length === 0) return [];
  const decision = lots === undefined ? words('command-draw-lots') : words('command-lots-decided', { lots });
  return section(words('command-funding-ties'), [...ties, ...indented(decision)]);
}

/** The funded projects or the others, with the most approved first. */
function projectsOf({ answer }: BudgetStory, isFunded: boolean): Project[] {
  const funded = new Set(answer.committee.members);
  return answer.candidates
    .filter(({ id }) => funded.has(id) === isFunded)
    .sort((a, b) => Number(b.support) - Number(a.support));
}

/** It shows just the attributes that the requirements speak of. */
function projectTable({ request, answer, names }: BudgetStory, projects: Project[]): string[] {
  const attributes = [...new Set(request.committee?.constraints?.map(({ attribute }) => attribute))];
  const valuesOf = attributesOf(request);
  return table(
    [...columnTitles('project', 'approvals'), costTitle(answer.election), ...attributes],
    projects.map(({ id, support, cost = '' }) => [
      names.of(id),
      grouped(support),
      amountText(cost),
      ...attributes.map((attribute) => valuesOf(id, attribute).join(', ')),
    ]),
    '  ',
  );
}

function reasonLines({ names }: BudgetStory, id: string, reason: Prose): string[] {
  return [...indented(names.isolated(id)), ...paragraph(names.words(sentencesOf(reason)), '      ')];
}
