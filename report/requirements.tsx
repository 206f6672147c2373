import type { ComponentChildren } from 'preact';
import { say, type Message } from '../messages/message.js';
import { balanceInWords, guaranteeOf, limitInWords, minimumInWords } from './demands.js';
import type { Lineup } from './lineup.js';
import type { CountOutcome } from './outcome.js';
import { dotted, Table, type ResultSection } from './parts.js';
import { shown, words } from './say.js';

const MOST_VALUES = 12;

interface RequirementRow {
  demand: Message;
  seats: ComponentChildren;
  /** Missing where it is not proved either way. "sitting" where the sitting members alone pass a limit. */
  isMet?: boolean | 'sitting';
}

/** The members, new or sitting, with each value that occurs. */
function membersByValue(lineup: Lineup, attribute: string): Map<string, string[]> {
  const members = new Map<string, string[]>();
  const seated = new Set([...lineup.sitting, ...lineup.members].map(({ id }) => id));
  for (const { id, attributes } of [
    ...lineup.sitting,
    ...lineup.standing.filter(({ struckAs }) => struckAs !== 'benchmark'),
  ]) {
    for (const value of attributes.get(attribute) ?? []) {
      if (!members.has(value)) members.set(value, []);
      if (seated.has(id)) members.get(value)?.push(id);
    }
  }
  return members;
}

function splitInWords(split: Iterable<readonly [string, readonly string[]]>): ComponentChildren {
  const all = [...split].sort(([, a], [, b]) => b.length - a.length);
  const named = all.filter(([, ids], i) => i < MOST_VALUES || ids.length > 0);
  const rest = all.length > named.length ? [words('report-seatless-values', { count: all.length - named.length })] : [];
  return dotted([...named.map(([value, ids]) => words('report-value-seats', { value, seats: ids.length })), ...rest]);
}

/** The seats are counted here afresh, so that "Met" is never only assumed. */
function rowsOf({ request, answer: { committee }, vacancy }: CountOutcome, lineup: Lineup): RequirementRow[] {
  const { constraints = [], include = [], exclude = [], balance, minSupport } = request.committee ?? {};
  const rows: RequirementRow[] = constraints.map((limit) => {
    const { attribute, value, min = 0, max = Infinity } = limit;
    const split = membersByValue(lineup, attribute);
    const holders = value === undefined ? undefined : (split.get(String(value)) ?? []);
    const broken = (holders ? [holders] : [...split.values()]).filter(({ length }) => length < min || length > max);
    const isInherited = broken.every((ids) => ids.length > max && !ids.some((id) => lineup.get(id)));
    return {
      demand: limitInWords('report-limit', limit),
      seats: holders ? words('report-held-seats', { seats: holders.length, holders }) : splitInWords(split),
      isMet: broken.length === 0 || (isInherited && 'sitting'),
    };
  });
  if (balance) {
    const values = balance.values?.map(String);
    const split = [...membersByValue(lineup, balance.attribute)].filter(([value]) => values?.includes(value) ?? true);
    const isMet = committee.status === 'optimal' || undefined;
    rows.push({ demand: balanceInWords('report-balance', balance), seats: splitInWords(split), isMet });
  }
  if (minSupport) {
    const count = committee.belowMinimum?.length ?? 0;
    rows.push({
      demand: say('report-minimum', {
        needs: minimumInWords(minSupport, (id) => lineup.name(id)),
        hasIncluded: include.length > 0,
      }),
      seats: words('report-minimum-missed', { count }),
      isMet: lineup.members.every(({ struckAs }) => !struckAs),
    });
  }
  for (const [given, mustSit] of [
    [include, true],
    [exclude, false],
  ] as const) {
    const ids = [...new Set(given.map(String))].filter((id) => lineup.get(id));
    if (ids.length === 0) continue;
    const seats = ids.filter((id) => lineup.get(id)?.seat).length;
    rows.push({
      demand:
        vacancy && mustSit
          ? say('report-vacancy-keep', { ids, count: ids.length })
          : say('report-named', { names: ids.map((id) => lineup.name(id)), mustSit }),
      seats: words('report-seats', { seats }),
      isMet: seats === (mustSit ? ids.length : 0),
    });
  }
  const guarantee = guaranteeOf(request.committee);
  if (guarantee !== 'none' && lineup.members.length > 0)
    rows.push({
      demand: say('report-guarantee', { isJr: guarantee === 'jr' }),
      seats: words('report-none-short'),
      isMet: true,
    });
  return rows;
}

export function requirementsSection(outcome: CountOutcome, lineup: Lineup): ResultSection | undefined {
  const rows = rowsOf(outcome, lineup).map(({ demand, seats, isMet }) => (
    <tr>
      <th scope="row">{shown(demand)}</th>
      <td>{seats}</td>
      <td class={isMet === true ? 'met' : 'unmet'}>{words('report-status', { isMet: isMet ?? 'unproved' })}</td>
    </tr>
  ));
  if (rows.length === 0) return undefined;
  const head = (['requirement', 'held', 'status'] as const).map((column) => (
    <th scope="col">{words(`report-column-${column}`)}</th>
  ));
  const title = say('report-requirements');
  const { constraints = [], balance } = outcome.request.committee ?? {};
  const body = (
    <>
      {lineup.sitting.length > 0 && (constraints.length > 0 || balance) && (
        <p class="intro">{words('report-sitting-count')}</p>
      )}
      <Table kind="requirements" label={title} head={head} rows={rows} />
    </>
  );
  return { id: 'requirements', title, body };
}
