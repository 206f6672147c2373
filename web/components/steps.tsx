import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { useText } from '../words.js';

const TITLES = ['page-step-ballots', 'page-step-candidates', 'page-step-method', 'page-step-result'] as const;

/** A step's number, from 1, or the check of a published result, which lies off the path. */
export type PageStep = number | 'check';

/** The step is kept in the browser's history, so that its Back button goes a step back. */
export function useStep(): [PageStep, (step: PageStep, replace?: boolean) => void] {
  const [step, setStep] = useState<PageStep>(1);
  useEffect(() => {
    history.replaceState(1, '');
    // A link within a step makes an entry with no state.
    const restore = ({ state }: PopStateEvent): void => setStep((now) => (state as PageStep | null) ?? now);
    addEventListener('popstate', restore);
    return () => removeEventListener('popstate', restore);
  }, []);
  const goTo = (next: PageStep, replace = next === step): void => {
    history[replace ? 'replaceState' : 'pushState'](next, '');
    setStep(next);
  };
  return [step, goTo];
}

interface StepsProps {
  step: PageStep;
  lastOpenStep: number;
  onStep: (step: PageStep) => void;
}

export function Steps({ step, lastOpenStep, onStep }: StepsProps): JSX.Element {
  const t = useText();
  return (
    <nav class="steps" aria-label={t('page-steps')}>
      {TITLES.map((title, i) => (
        <button
          type="button"
          aria-current={step === i + 1 ? 'step' : undefined}
          disabled={i >= lastOpenStep}
          onClick={() => onStep(i + 1)}
        >
          <span aria-hidden="true">{i + 1}</span>
          {t(title)}
        </button>
      ))}
    </nav>
  );
}
