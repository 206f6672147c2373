import { counted } from '../../src/wording.js';
import { balanceInWords, GUARANTEES, guaranteeOf, limitInWords } from './demands.js';
import type { Field } from './field.js';
import type { Outcome } from './outcome.js';
import { Table, type Section } from './parts.js';
import { capitalized, listed } from './words.js';

const MOST_VALUES = 12;

interface Finding {
  demand: string;
  seats: string;
  /** Missing where it is not proved either way. */
  isMet?: boolean;
}

/** The members with each value that a standing candidate has. */
function membersByValue(field: Field, attribute: string): Map<string, string[]> {
  const members = new Map<string, string[]>();
  for (const { id, attributes, seat } of field.runners) {
    for (const value of attributes.get(attribute) ?? []) {
      if (!members.has(value)) members.set(value, []);
      if (seat) members.get(value)?.push(id);
    }
  }
  return members;
}

function splitInWords(split: Iterable<readonly [string, readonly string[]]>): string {
  const all = [...split].sort(([, a], [, b]) => b.length - a.length);
  const shown = all.filter(([, ids], i) => i < MOST_VALUES || ids.length > 0);
  const rest = all.length > shown.length ? [`none for ${counted(all.length - shown.length, 'other')}`] : [];
  return [...shown.map(([value, ids]) => `${value}:\u00a0${ids.length}`), ...rest].join(' · ');
}

/** The seats are counted here afresh, so that "Met" is never only assumed. */
function findingsOf({ request, answer: { committee } }: Outcome, field: Field): Finding[] {
  const { constraints = [], include = [], exclude = [], balance } = request.committee ?? {};
  const findings: Finding[] = constraints.map((limit) => {
    const { attribute, value, min = 0, max = Infinity } = limit;
    const split = membersByValue(field, attribute);
    const holders = value === undefined ? undefined : (split.get(String(value)) ?? []);
    return {
      demand: capitalized(limitInWords(limit)),
      seats: holders
        ? `${counted(holders.length, 'seat')}${holders.length > 0 ? ': ' : ''}${field.names(holders)}`
        : splitInWords(split),
      isMet: (holders ? [holders] : [...split.values()]).every(({ length }) => length >= min && length <= max),
    };
  });
  if (balance) {
    const values = balance.values?.map(String);
    const split = [...membersByValue(field, balance.attribute)].filter(([value]) => values?.includes(value) ?? true);
    const isMet = committee.status === 'optimal' || undefined;
    findings.push({ demand: `Seats split ${balanceInWords(balance)}`, seats: splitInWords(split), isMet });
  }
  for (const [given, mustSit] of [
    [include, true],
    [exclude, false],
  ] as const) {
    const ids = [...new Set(given.map(String))].filter((id) => field.get(id));
    if (ids.length === 0) continue;
    const seats = ids.filter((id) => field.get(id)?.seat).length;
    findings.push({
      demand: `${listed(
        ids.map((id) => field.name(id)),
        undefined,
        Infinity,
      )} ${mustSit ? 'must' : 'may not'} have a seat`,
      seats: counted(seats, 'seat'),
      isMet: seats === (mustSit ? ids.length : 0),
    });
  }
  const guarantee = guaranteeOf(request.committee);
  if (guarantee !== 'none')
    findings.push({ demand: GUARANTEES[guarantee], seats: 'No such group is left short', isMet: true });
  return findings;
}

export function requirementsSection(outcome: Outcome, field: Field): Section | undefined {
  const rows = findingsOf(outcome, field).map(({ demand, seats, isMet }) => (
    <tr>
      <th scope="row">{demand}</th>
      <td>{seats}</td>
      <td class={isMet ? 'met' : 'unmet'}>{isMet ? '✓ Met' : isMet === false ? 'Not met' : 'Not proved'}</td>
    </tr>
  ));
  if (rows.length === 0) return undefined;
  const head = ['Requirement', 'In this committee', 'Status'].map((title) => <th scope="col">{title}</th>);
  return {
    id: 'requirements',
    title: 'Requirements',
    body: <Table kind="requirements" label="Requirements" head={head} rows={rows} />,
  };
}
