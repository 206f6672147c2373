import type { ComponentChildren, JSX } from 'preact';
import { say, type Message } from '../messages/message.js';
import { balanceInWords, guaranteeOf, limitInWords, minimumInWords, type CommitteeLimit } from './demands.js';
import { amountLess, holdingsOf, type Holding } from './holdings.js';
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

function splitInWords(holdings: readonly Holding[], isMoney = false): ComponentChildren {
  const all = holdings.toSorted((a, b) => b.ids.length - a.ids.length);
  const named = all.filter(({ ids }, i) => i < MOST_VALUES || ids.length > 0);
  const rest = all.length > named.length ? [words('report-seatless-values', { count: all.length - named.length })] : [];
  const inWords = ({ value, ids, cost }: Holding): JSX.Element =>
    words('report-value-seats', { value, seats: ids.length, isMoney, cost });
  return dotted([...named.map(inWords), ...rest]);
}

function limitRow(limit: CommitteeLimit, lineup: Lineup): RequirementRow {
  const { attribute, value, min = 0, max = Infinity, minCost = 0, maxCost } = limit;
  const all = holdingsOf(lineup, attribute);
  const own =
    value === undefined
      ? undefined
      : (all.find((one) => one.value === String(value)) ?? { value: String(value), ids: [], cost: '0' });
  const isBelow = (amount: string | number, bound: string | number): boolean =>
    amountLess(amount, bound).startsWith('-');
  const broken = (own ? [own] : all).filter(
    ({ ids, cost }) => ids.length < min || ids.length > max || isBelow(cost, minCost) || isBelow(maxCost ?? cost, cost),
  );
  const isInherited = broken.every(({ ids }) => ids.length > max && !ids.some((id) => lineup.get(id)));
  return {
    demand: limitInWords('report-limit', limit, lineup.isBudget),
    seats: own
      ? words('report-held-seats', { seats: own.ids.length, holders: own.ids, cost: own.cost })
      : splitInWords(all, (limit.minCost ?? maxCost) !== undefined),
    isMet: broken.length === 0 || (isInherited && 'sitting'),
  };
}

/** The seats are counted here afresh, so that "Met" is never only assumed. */
function rowsOf({ request, answer: { committee }, vacancy }: CountOutcome, lineup: Lineup): RequirementRow[] {
  const { constraints = [], include = [], exclude = [], balance, minSupport } = request.committee ?? {};
  const rows = constraints.map((limit) => limitRow(limit, lineup));
  if (balance) {
    const values = balance.values?.map(String);
    const split = holdingsOf(lineup, balance.attribute).filter(({ value }) => values?.includes(value) ?? true);
    const isMet = committee.status === 'optimal' || undefined;
    rows.push({ demand: balanceInWords('report-balance', balance), seats: splitInWords(split), isMet });
  }
  if (minSupport) {
    const count = committee.belowMinimum?.length ?? 0;
    rows.push({
      demand: say('report-minimum', {
        needs: minimumInWords(minSupport, (id) => lineup.get(id)?.name ?? id),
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
          : say('report-named', { names: ids.map((id) => lineup.name(id)), count: ids.length, mustSit }),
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
      <Table kind="requirements" label={title} head={head} rows={rows.map((element) => ({ element }))} />
    </>
  );
  return { id: 'requirements', title, body };
}
