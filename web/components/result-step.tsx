import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Relaxation } from '../../openapi/relaxation.js';
import type { Warning } from '../../src/wording.js';
import type { Api } from '../api.js';
import { labelOf, type Choices, type Draft } from '../draft.js';
import { Result } from '../report/result.js';
import { limitsOf } from '../request.js';
import type { Count } from '../use-count.js';
import { Alert, Input, Working } from './controls.js';
import { Downloads } from './downloads.js';
import { Publish, type Heading } from './publish.js';

/** What a button changed, to be told beside the result. */
export interface Notice {
  text: string;
  /** After a vacancy: who sat before it. */
  formerMembers?: string[];
  undo?: () => void;
}

interface Props {
  api: Api;
  count: Count;
  draft: Draft;
  heading: Heading;
  readingWarnings?: Warning[];
  notice?: Notice;
  onHeading: (heading: Heading) => void;
  onChange: (change: Choices, notice?: Notice) => void;
  onVacancy: (members: string[], leaving: string) => void;
}

export function ResultStep(props: Props): JSX.Element {
  const { api, count, draft, heading, readingWarnings, notice, onHeading, onChange, onVacancy } = props;
  const { stage, gaps, error } = count;
  const outcome = useMemo(() => count.outcome && { ...count.outcome, readingWarnings }, [count.outcome]);
  const again = (
    <button type="button" onClick={count.restart}>
      Count again
    </button>
  );
  if (!outcome)
    return (
      <>
        <h2>{stage === 'counting' ? 'Counting the ballots' : 'There is no result yet'}</h2>
        {stage === 'counting' && <Working doing="Finding the winners" job={count.job} onStop={count.stop} />}
        <Alert error={error} />
        {stage === 'done' && !error && <p>You stopped the count before it had an answer.</p>}
        {stage === 'done' && again}
      </>
    );

  const { members, seats, relaxation, status } = outcome.answer.committee;
  const substitute = notice?.formerMembers && seats.find(({ id }) => !notice.formerMembers?.includes(id));
  const actions = (
    <>
      {stage === 'explaining' && (
        <Working doing="The winners are known. Working out the reasons and the comparison" onStop={count.stop} />
      )}
      {gaps.length > 0 && (
        <p class="note warning">
          {gaps.join(' ')} {again}
        </p>
      )}
      {status !== 'unknown' && (
        <Publish api={api} outcome={outcome} isWhole={stage === 'done'} heading={heading} onHeading={onHeading} />
      )}
    </>
  );
  const slots = {
    actions,
    seat: (id: string) => (
      <button type="button" class="quiet" onClick={() => onVacancy(members ?? [], id)}>
        Fill the vacancy<span class="hidden"> of {labelOf(seats.find((seat) => seat.id === id) ?? { id })}</span>
      </button>
    ),
    tie: !draft.lots && (
      <Lots
        onDraw={(lots) =>
          onChange({ lots }, { text: `Lots were drawn. The lot is ${lots}, and the report records it.` })
        }
      />
    ),
    relaxation: relaxation && <Relax relaxation={relaxation} onChange={onChange} />,
  };
  return (
    <>
      {notice && (
        <p class="note" role="status">
          {notice.text} {substitute && <strong>{labelOf(substitute)} takes the vacant seat.</strong>}{' '}
          {notice.undo && (
            <button type="button" class="quiet" onClick={notice.undo}>
              Undo
            </button>
          )}
        </p>
      )}
      <Result outcome={outcome} slots={slots} />
      <div class="tools">
        <Downloads api={api} outcome={outcome} csv={count.csv} heading={heading} />
      </div>
    </>
  );
}

function Lots({ onDraw }: { onDraw: (lots: string) => void }): JSX.Element {
  const [typed, setTyped] = useState('');
  const submit = (event: Event): void => {
    event.preventDefault();
    const [random] = crypto.getRandomValues(new Uint32Array(1));
    onDraw(typed.trim() || String(random).padStart(10, '0'));
  };
  return (
    <form onSubmit={submit}>
      <div class="row">
        <Input label="A number drawn in public (optional)" maxLength={1000} value={typed} onChange={setTyped} />
        <button class="primary">Draw lots</button>
      </div>
      <p class="hint">
        If you give no number, one is drawn at random. It settles every tie and goes into the report. Draw once, before
        witnesses.
      </p>
    </form>
  );
}

function Relax({ relaxation, onChange }: { relaxation: Relaxation } & Pick<Props, 'onChange'>): JSX.Element {
  const { constraints, changes } = relaxation;
  const changed = changes.map(
    ({ attribute, value, bound, from, to }) =>
      `For ${attribute} “${value}”, the ${bound === 'min' ? 'minimum' : 'maximum'} went from ${from} to ${to}.`,
  );
  if (!constraints) return <p>To go on, change the limits in the step “Method”.</p>;
  const apply = (): void =>
    onChange({ limits: limitsOf(constraints) }, { text: `You changed the limits on seats. ${changed.join(' ')}` });
  return (
    <button type="button" class="primary" onClick={apply}>
      Apply this change and elect
    </button>
  );
}
