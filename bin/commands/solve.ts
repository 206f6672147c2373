import { Command, Option } from 'commander';
import { CommitteeRules } from '../../openapi/committee.js';
import { JustifyRequest, type JustifyAnswer } from '../../openapi/justify.js';
import { counted } from '../../src/wording.js';
import { justifyCsv } from '../../operations/output/justify-csv.js';
import { OPERATIONS } from '../../operations/index.js';
import { opening, readsElection, runOnFile } from '../elections.js';
import { EXIT } from '../exit.js';
import { refuseOverwrite, save } from '../files.js';
import { addFlags, given } from '../flags.js';
import { ProgressLine } from '../progress.js';
import { committeeOf, takesRequirements, type RequirementFlags } from '../requirements.js';
import { print, printJson, table, warn, write } from '../terminal.js';

const { algorithm, delta, proof, group, explain } = JustifyRequest.properties;
const { rule, maximize, method } = CommitteeRules.properties;
const GROUP_FLAGS = { algorithm, delta, proof };
const RULE_FLAGS = {
  rule: { ...rule, description: 'The voting rule. "justify rules" describes each.' },
  maximize,
  method,
};
const EXPLAIN_FLAG = { explain };
const RULES = 'How the committee is elected:';

interface SolveFlags extends RequirementFlags {
  csv?: boolean;
  certificate?: string;
  groupAxiom?: string;
}

const command = new Command('solve')
  .description('find the smallest justifying group, and a committee')
  .argument('<file>', 'ballots in any format, or - for standard input')
  .addOption(new Option('--csv', 'Print a row for each candidate.').conflicts('json'))
  .option('--certificate <file>', "Save the group's certificate, which covers JR alone, with its proof.");

/** The flags that `withFlags` reads, beside the requirements. */
export function takesRules(command: Command): Command {
  addFlags(command, { ...GROUP_FLAGS, groupAxiom: group.properties.axiom });
  return addFlags(command, RULE_FLAGS, RULES);
}

export const solveCommand = readsElection(takesRequirements(addFlags(takesRules(command), EXPLAIN_FLAG, RULES)))
  .addHelpText(
    'after',
    `
Examples:
  justify solve city.pb -k 20
  justify solve city.pb -k 20 --rule equal-shares
  justify solve votes.xlsx -k 7 --candidates people.csv --balance gender --max employer:2
  justify solve votes.csv -k 5 --candidates people.csv --min region=north:1 --maximize approvals
  justify generate --model 2d -n 500 -m 40 --radius 0.2 | justify solve - --json`,
  )
  .action(async (file: string, flags: SolveFlags) => {
    if (flags.certificate) refuseOverwrite(flags.certificate, [file, flags.candidates, flags.weights]);
    const line = new ProgressLine();
    const onDraft = (draft: object): void => {
      const { size, lowerBound } = (draft as JustifyAnswer).group;
      line.show(`Solving… the smallest group has ${lowerBound} to ${size} members`);
    };
    line.show('Solving…');
    const solving = runOnFile(
      OPERATIONS.justify,
      file,
      flags,
      (request) => withFlags(request, flags),
      process.stderr.isTTY ? { onDraft } : {},
    );
    const answer = await solving.finally(() => line.clear());
    if (flags.json) printJson(answer);
    else if (flags.csv) write(justifyCsv(answer));
    else print(...report(answer));
    if (!flags.json) warn(answer.warnings);
    if (flags.certificate) save(flags.certificate, `${JSON.stringify(answer.group.certificate)}\n`);
    process.exitCode = { optimal: EXIT.ok, feasible: EXIT.ok, infeasible: EXIT.failed, unknown: EXIT.undecided }[
      answer.committee.status
    ];
  });

/** A flag wins over the same field of a request file. */
export function withFlags(request: Record<string, unknown>, flags: SolveFlags): object {
  const { certificate, groupAxiom } = flags;
  const committee = committeeOf(request, flags, given(flags, RULE_FLAGS));
  return {
    ...request,
    ...given(flags, { ...GROUP_FLAGS, ...EXPLAIN_FLAG }),
    ...(certificate && { proof: true }),
    ...(groupAxiom !== undefined && { group: { axiom: groupAxiom } }),
    committee,
  };
}

function report({ election, group, committee, candidates }: JustifyAnswer): string[] {
  const proved =
    group.status === 'optimal'
      ? 'It is proved that no smaller group does.'
      : `The smallest group has at least ${group.lowerBound}.`;
  const head = [
    ...opening(election),
    '',
    group.size === 0
      ? 'No group of like-minded voters reaches the quota, so every seat is free.'
      : `${counted(group.size, 'candidate represents', 'candidates represent')} every large group of voters: ${group.members.join(', ')}. ${proved}`,
    '',
  ];
  const { message = '', relaxation } = committee;
  if (relaxation)
    return [...head, message, '', relaxation.message, `That would allow: ${relaxation.members.join(', ')}`];
  if (!committee.members) return [...head, message];

  const support = new Map(candidates.map(({ id, support }) => [id, support]));
  const rows = committee.seats.map(({ id, name = '', reason, tiedWith }, seat) => [
    String(seat + 1),
    id,
    name,
    support.get(id) ?? '',
    reason,
    tiedWith.join(', '),
  ]);
  const { status, imbalance, objective, alternative, displaced = [] } = committee;
  const notes = [
    imbalance !== undefined && `Imbalance: ${imbalance}`,
    objective && `Total ${objective.name}: ${objective.value}`,
    (imbalance !== undefined || objective) &&
      (status === 'optimal'
        ? 'It is proved that no committee within the rules is better.'
        : 'A better committee may exist.'),
    alternative && `An equally good committee, later in the tie order: ${alternative.join(', ')}`,
    displaced.length > 0 &&
      `Would sit on ${objective?.name === 'score' ? 'score' : 'votes'} alone: ${displaced.join(', ')}`,
  ].filter((note) => typeof note === 'string');
  return [
    ...head,
    ...table(['Seat', 'Id', 'Name', 'Support', 'Why', 'Tied with'], rows),
    ...(committee.rounds ? ['', ...roundsTable(committee.rounds)] : []),
    ...(notes.length > 0 ? ['', ...notes] : []),
    ...reasons(committee.seats, candidates),
  ];
}

/** Empty unless the request asked to explain. */
function reasons(seats: JustifyAnswer['committee']['seats'], candidates: JustifyAnswer['candidates']): string[] {
  const losers = candidates
    .toSorted((a, b) => Number(b.support) - Number(a.support))
    .flatMap(({ whyNot }) => (whyNot ? [`- ${whyNot.message}`] : []));
  if (losers.length === 0 && seats.every(({ substitute }) => substitute === undefined)) return [];
  const names = new Map(candidates.map(({ id, name }) => [id, name ?? id]));
  const winners = seats.map(({ id, explanation, substitute }) => {
    const next =
      substitute === undefined ? '' : ` Substitute: ${substitute === null ? 'nobody' : names.get(substitute)}.`;
    return `- ${names.get(id)}: ${explanation}${next}`;
  });
  return [
    '',
    'Why each member sits:',
    ...winners,
    ...(losers.length > 0 ? ['', 'Why the others do not:', ...losers] : []),
  ];
}

function roundsTable(rounds: NonNullable<JustifyAnswer['committee']['rounds']>): string[] {
  const withVotes = ({ id, votes }: { id: string; votes: string }): string => `${id} (${votes})`;
  return table(
    ['Round', 'Winner', 'Votes', 'Runner-up', 'Tied with', 'Passed over', 'Completed by'],
    rounds.map(({ id, votes, runnerUp, tiedWith, passedOver, completion = '' }, round) => [
      String(round + 1),
      id,
      votes,
      runnerUp ? withVotes(runnerUp) : '',
      tiedWith.join(', '),
      passedOver.map(withVotes).join(', '),
      completion,
    ]),
  );
}
