import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';

const TITLES = ['Ballots', 'Candidates', 'Method', 'Result'];

/** A step's number, from 1, or the check of a published result, which lies off the path. */
export type Step = number | 'check';

/** The step is kept in the browser's history, so that its Back button goes a step back. */
export function useStep(): [Step, (step: Step, replace?: boolean) => void] {
  const [step, setStep] = useState<Step>(1);
  useEffect(() => {
    history.replaceState(1, '');
    // A link within a step makes an entry with no state.
    const restore = ({ state }: PopStateEvent): void => setStep((now) => (state as Step | null) ?? now);
    addEventListener('popstate', restore);
    return () => removeEventListener('popstate', restore);
  }, []);
  const goTo = (next: Step, replace = next === step): void => {
    history[replace ? 'replaceState' : 'pushState'](next, '');
    setStep(next);
  };
  return [step, goTo];
}

export function Steps({
  step,
  reach,
  onStep,
}: {
  step: Step;
  reach: number;
  onStep: (step: Step) => void;
}): JSX.Element {
  return (
    <nav class="steps" aria-label="Steps">
      {TITLES.map((title, i) => (
        <button
          type="button"
          aria-current={step === i + 1 ? 'step' : undefined}
          disabled={i >= reach}
          onClick={() => onStep(i + 1)}
        >
          <span aria-hidden="true">{i + 1}</span>
          {title}
        </button>
      ))}
    </nav>
  );
}
