import type { ComponentChildren } from 'preact';
import { say, type Message } from '../../messages/message.js';
import { balanceInWords, guaranteeOf, limitInWords } from './demands.js';
import type { Lineup } from './lineup.js';
import type { CountOutcome } from './outcome.js';
import { dotted, Table, type ResultSection } from './parts.js';
import { shown, words } from './say.js';

const MOST_VALUES = 12;

interface RequirementRow {
  demand: Message;
  seats: ComponentChildren;
  /** Missing where it is not proved either way. */
  isMet?: boolean;
}

/** The members with each value that a standing candidate has. */
function membersByValue(lineup: Lineup, attribute: string): Map<string, string[]> {
  const members = new Map<string, string[]>();
  for (const { id, attributes, seat } of lineup.standing) {
    for (const value of attributes.get(attribute) ?? []) {
      if (!members.has(value)) members.set(value, []);
      if (seat) members.get(value)?.push(id);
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
function rowsOf({ request, answer: { committee } }: CountOutcome, lineup: Lineup): RequirementRow[] {
  const { constraints = [], include = [], exclude = [], balance } = request.committee ?? {};
  const rows: RequirementRow[] = constraints.map((limit) => {
    const { attribute, value, min = 0, max = Infinity } = limit;
    const split = membersByValue(lineup, attribute);
    const holders = value === undefined ? undefined : (split.get(String(value)) ?? []);
    return {
      demand: limitInWords('report-limit', limit),
      seats: holders ? words('report-held-seats', { seats: holders.length, holders }) : splitInWords(split),
      isMet: (holders ? [holders] : [...split.values()]).every(({ length }) => length >= min && length <= max),
    };
  });
  if (balance) {
    const values = balance.values?.map(String);
    const split = [...membersByValue(lineup, balance.attribute)].filter(([value]) => values?.includes(value) ?? true);
    const isMet = committee.status === 'optimal' || undefined;
    rows.push({ demand: balanceInWords('report-balance', balance), seats: splitInWords(split), isMet });
  }
  for (const [given, mustSit] of [
    [include, true],
    [exclude, false],
  ] as const) {
    const ids = [...new Set(given.map(String))].filter((id) => lineup.get(id));
    if (ids.length === 0) continue;
    const seats = ids.filter((id) => lineup.get(id)?.seat).length;
    rows.push({
      demand: say('report-named', { names: ids.map((id) => lineup.name(id)), mustSit }),
      seats: words('report-seats', { seats }),
      isMet: seats === (mustSit ? ids.length : 0),
    });
  }
  const guarantee = guaranteeOf(request.committee);
  if (guarantee !== 'none')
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
      <td class={isMet ? 'met' : 'unmet'}>{words('report-status', { isMet: isMet ?? 'unproved' })}</td>
    </tr>
  ));
  if (rows.length === 0) return undefined;
  const head = (['requirement', 'held', 'status'] as const).map((column) => (
    <th scope="col">{words(`report-column-${column}`)}</th>
  ));
  const title = say('report-requirements');
  return { id: 'requirements', title, body: <Table kind="requirements" label={title} head={head} rows={rows} /> };
}
