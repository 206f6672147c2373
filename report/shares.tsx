import type { JSX } from 'preact';
import { say } from '../messages/message.js';
import { Bar, Legend, type Tone } from './bar.js';
import { boundsInWords, type CommitteeLimit } from './demands.js';
import { amountLess, costOfAll, holdingsOf, type Holding } from './holdings.js';
import { requiredAttributes, type Lineup } from './lineup.js';
import type { CountOutcome } from './outcome.js';
import { Table, type ResultSection } from './parts.js';
import { isolated, money, words } from './say.js';

/** Of the attributes that no requirement names, so many get a picture, if they have so few values. */
const MOST_UNASKED = 2;
const MOST_UNASKED_VALUES = 12;
const SPENDING_TONES = { voters: 3, av: 2, requirements: 1 } as const;

/** How a budget was spent, and the seats or the money by attribute, against its limits. */
export function sharesSection(outcome: CountOutcome, lineup: Lineup): ResultSection | undefined {
  const required = new Set(requiredAttributes(outcome.request));
  const all = lineup.attributes.map((attribute) => ({ attribute, holdings: holdingsOf(lineup, attribute) }));
  const unasked = all.filter(
    ({ attribute, holdings: { length } }) =>
      !required.has(attribute) && length > 1 && length <= MOST_UNASKED_VALUES && length < lineup.standing.length,
  );
  const pictured = [...all.filter(({ attribute }) => required.has(attribute)), ...unasked.slice(0, MOST_UNASKED)];
  if (pictured.length === 0 && !lineup.isBudget) return undefined;
  const limits = outcome.request.committee?.constraints ?? [];
  const body = (
    <>
      {lineup.isBudget && <Spending outcome={outcome} lineup={lineup} />}
      {lineup.sitting.length > 0 && <p class="intro">{words('report-shares-sitting')}</p>}
      {pictured.map((one) => (
        <ByAttribute {...one} lineup={lineup} limits={limits.filter(({ attribute }) => attribute === one.attribute)} />
      ))}
    </>
  );
  return { id: 'shares', title: say('report-shares'), body };
}

function Spending({ outcome: { answer }, lineup }: { outcome: CountOutcome; lineup: Lineup }): JSX.Element {
  const { budget = '0' } = answer.election;
  const { rounds = [], cost = '0', share } = answer.committee;
  const spent = rounds.map(({ id, completion }) => {
    const reason = lineup.get(id)?.seat?.reason;
    const isRequired = completion === 'requirements' || reason === 'included' || reason === 'representation';
    const by: keyof typeof SPENDING_TONES = share && !completion ? 'voters' : isRequired ? 'requirements' : 'av';
    return { id, by, size: lineup.get(id)?.cost ?? 0, tone: SPENDING_TONES[by] };
  });
  const parts = Object.entries(SPENDING_TONES).flatMap(([by, tone]): { tone: Tone; text: JSX.Element }[] => {
    const ids = spent.filter((one) => one.by === by).map(({ id }) => id);
    return ids.length > 0
      ? [{ tone, text: words('report-spent', { by, count: ids.length, cost: costOfAll(lineup, ids) }) }]
      : [];
  });
  const left = amountLess(budget, cost);
  return (
    <div class="picture spending">
      <p class="intro">{words('report-spending-intro', { budget })}</p>
      <Bar pieces={[...spent, { size: left, tone: 'empty' }]} whole={budget} />
      <Legend items={[...parts, { tone: 'empty', text: words('report-unspent', { left }) }]} />
    </div>
  );
}

interface ByAttributeProps {
  attribute: string;
  holdings: readonly Holding[];
  limits: readonly CommitteeLimit[];
  lineup: Lineup;
}

function ByAttribute({ attribute, holdings, limits, lineup }: ByAttributeProps): JSX.Element {
  // A bar has one scale, so it counts projects only where no limit is on money.
  const isMoney =
    lineup.isBudget &&
    (limits.length === 0 || limits.some(({ minCost, maxCost }) => (minCost ?? maxCost) !== undefined));
  const bars = holdings
    .map((holding) => {
      const own = limits.filter(({ value }) => value === undefined || String(value) === holding.value);
      const marks = own.flatMap(({ min, max, minCost, maxCost }) => (isMoney ? [minCost, maxCost] : [min, max]));
      return {
        ...holding,
        own,
        size: isMoney ? Number(holding.cost) : holding.ids.length,
        marks: marks.filter((mark) => mark !== undefined).map(Number),
      };
    })
    .sort((a, b) => b.size - a.size);
  const whole = bars.reduce((most, { size, marks }) => Math.max(most, size, ...marks), 0);
  const rows = bars.map(({ value, ids, cost, own, size, marks }) => ({
    name: value,
    element: (
      <tr>
        <th scope="row">{isolated(value)}</th>
        <td>
          {lineup.isBudget ? (
            <>
              <b>{money(cost)}</b> <span class="hint">{words('report-seats', { seats: ids.length })}</span>
            </>
          ) : (
            <b>{words('report-seats', { seats: ids.length })}</b>
          )}{' '}
          {own.length > 0 && (
            <span class="hint">
              {words('report-bounds', { bounds: own.flatMap((limit) => boundsInWords(limit, lineup.isBudget)) })}
            </span>
          )}
          <Bar pieces={[{ size, tone: 2 }]} whole={whole} marks={marks} />
        </td>
      </tr>
    ),
  }));
  const label = say('report-by-attribute', { attribute });
  const head = (
    <>
      <th scope="col">{isolated(attribute)}</th>
      <th scope="col">{words('report-column-share', { hasMarks: bars.some(({ marks }) => marks.length > 0) })}</th>
    </>
  );
  const overlaps = lineup.members.some(({ attributes }) => (attributes.get(attribute)?.length ?? 0) > 1);
  return (
    <div class="by-attribute">
      <h3>{words('report-by-attribute', { attribute })}</h3>
      {overlaps && <p class="hint">{words('report-overlap')}</p>}
      <Table kind="picture" label={label} head={head} rows={rows} />
    </div>
  );
}
