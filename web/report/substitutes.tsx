import type { ComponentChildren } from 'preact';
import type { Field } from './field.js';
import { Table, type Section } from './parts.js';

export function substitutesSection(field: Field, action?: (id: string) => ComponentChildren): Section | undefined {
  if (!action && field.members.every(({ seat }) => seat?.substitute === undefined)) return undefined;
  const nameOf = (id: string | null | undefined): ComponentChildren => {
    if (typeof id === 'string') return <bdi>{field.name(id)}</bdi>;
    return <span class="hint">{id === null ? 'Nobody can take this seat' : 'Not worked out'}</span>;
  };
  const rows = field.members.map(({ id, short, seat }) => (
    <tr>
      <th scope="row">
        <bdi>{short}</bdi>
      </th>
      <td>{nameOf(seat?.substitute)}</td>
      {action && <td class="action">{action(id)}</td>}
    </tr>
  ));
  const head = (
    <>
      <th scope="col">If this member leaves</th>
      <th scope="col">The seat goes to</th>
      {action && (
        <th scope="col" class="action">
          <span class="hidden">Action</span>
        </th>
      )}
    </>
  );
  const body = (
    <>
      <p class="intro">
        Each line is for one vacancy, with the other members staying and the requirements still met. Two vacancies need
        a new count.
      </p>
      <Table kind="substitutes" label="Substitutes" head={head} rows={rows} />
    </>
  );
  return { id: 'substitutes', title: 'Substitutes', body };
}
