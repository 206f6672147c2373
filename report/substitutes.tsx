import type { ComponentChildren } from 'preact';
import { say } from '../messages/message.js';
import type { Lineup } from './lineup.js';
import { Table, type ResultSection } from './parts.js';
import { isolated, words } from './say.js';

export function substitutesSection(
  lineup: Lineup,
  action?: (id: string) => ComponentChildren,
): ResultSection | undefined {
  const isKnown = lineup.members.some(({ seat }) => seat?.substitute !== undefined);
  if (lineup.isBudget || lineup.areComments || (!action && !isKnown)) return undefined;
  const nameOf = (id: string | null | undefined): ComponentChildren => {
    if (typeof id === 'string') return isolated(lineup.name(id));
    return <span class="hint">{words(id === null ? 'report-no-substitute' : 'report-unknown-substitute')}</span>;
  };
  const rows = lineup.members.map(({ id, name, short, seat }) => ({
    name,
    element: (
      <tr>
        <th scope="row">{isolated(short)}</th>
        <td>{nameOf(seat?.substitute)}</td>
        {action && <td class="action">{action(id)}</td>}
      </tr>
    ),
  }));
  const head = (
    <>
      <th scope="col">{words('report-column-leaves')}</th>
      <th scope="col">{words('report-column-substitute')}</th>
      {action && (
        <th scope="col" class="action">
          <span class="hidden">{words('report-column-action')}</span>
        </th>
      )}
    </>
  );
  const body = (
    <>
      <p class="intro">
        {words('report-substitutes-intro')}
        {lineup.members.some(({ term }) => term !== undefined) && <> {words('report-substitutes-term')}</>}
      </p>
      <Table kind="substitutes" label={say('report-substitutes')} head={head} rows={rows} />
    </>
  );
  return { id: 'substitutes', title: say('report-substitutes'), body };
}
