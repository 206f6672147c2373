import type { JSX } from 'preact';
import type { JustifyAnswer } from '../../openapi/justify.js';
import { labelOf } from '../draft.js';
import { amount, shortened } from '../words.js';
import { Paged } from './controls.js';

/** Floating point only sizes the bars. The figures beside them are exact. */
export function SupportChart({ answer: { election, candidates, committee } }: { answer: JustifyAnswer }): JSX.Element {
  const quota = Number(election.totalWeight) / (election.k + Number(election.quota === 'droop'));
  const rows = candidates
    .map((candidate, c) => ({
      label: labelOf(candidate),
      before: candidate.support,
      after: committee.certificate?.unrepresented[c].weight ?? '0',
    }))
    .sort((a, b) => Number(b.before) - Number(a.before));
  const nearest = rows.reduce((most, row) => (Number(row.after) > Number(most.after) ? row : most));
  const width = (weight: string | number): string =>
    `${(100 * Number(weight)) / (1.05 * Math.max(quota, Number(rows[0].before)))}%`;
  return (
    <>
      <h3>Supporters who have no member</h3>
      <p>
        A group can claim a seat when it {election.quota === 'hare' ? 'reaches' : 'passes'} the quota of{' '}
        {Number.isInteger(quota) ? '' : 'about '}
        {quota.toLocaleString('en-US', { maximumSignificantDigits: 6 })}. After the election, no group without a member
        does.{' '}
        {nearest.after !== '0' && (
          <>
            The largest supports <bdi>{shortened(nearest.label)}</bdi>, with {amount(nearest.after)}.
          </>
        )}
      </p>
      <p class="legend">
        <span class="swatch before" /> Before <span class="swatch after" /> After <span class="swatch line" /> Quota
      </p>
      <Paged items={rows} textOf={({ label }) => label} label="Find a candidate in the chart">
        {(shown) => (
          <table class="chart">
            <thead>
              <tr>
                <th scope="col">Supporters of</th>
                <th scope="col">
                  <span class="hidden">Chart</span>
                </th>
                <th scope="col" class="number">
                  Before
                </th>
                <th scope="col" class="number">
                  After
                </th>
              </tr>
            </thead>
            <tbody>
              {shown.map(({ label, before, after }) => (
                <tr>
                  <th scope="row" title={label}>
                    {label}
                  </th>
                  <td class="bars">
                    <span class="before" style={{ width: width(before) }} />
                    <span class="after" style={{ width: width(after) }} />
                    <span class="line" style={{ left: width(quota) }} />
                  </td>
                  <td class="number">{amount(before)}</td>
                  <td class="number">{amount(after)}</td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </Paged>
    </>
  );
}
