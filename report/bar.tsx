import type { ComponentChildren, JSX } from 'preact';

/** The tones 0 to 3 go from having nothing to having most. */
export type Tone = 0 | 1 | 2 | 3 | 'plain' | 'empty';

export interface BarPiece {
  size: number | string;
  tone: Tone;
}

interface BarProps {
  pieces: readonly BarPiece[];
  /** What the full width stands for. */
  whole: number | string;

  /** Upright lines, for limits. */
  marks?: readonly (number | string)[];
}

/** Every picture is made of these. Its figures always stand beside it as text, so a screen reader skips it. */
export function Bar({ pieces, whole, marks = [] }: BarProps): JSX.Element {
  const share = (size: number | string): string =>
    `${+(Math.min(100, (100 * Number(size)) / Number(whole)) || 0).toFixed(2)}%`;
  let end = 0;
  const rectangles = pieces
    .filter(({ size }) => Number(size) > 0)
    .map(({ size, tone }) => {
      const start = end;
      end += Number(size);
      return <rect class={`tone-${tone}`} x={share(start)} y="15%" width={share(size)} height="70%" />;
    });
  return (
    <svg class="bar" aria-hidden="true">
      {rectangles}
      {marks.map((mark) => (
        <line x1={share(mark)} x2={share(mark)} y1="0" y2="100%" />
      ))}
    </svg>
  );
}

/** The figures of a bar, each with its tone. */
export function Legend({ items }: { items: readonly { tone: Tone; text: ComponentChildren }[] }): JSX.Element {
  return (
    <p class="legend">
      {items.map(({ tone, text }) => (
        <span>
          <svg class="swatch" aria-hidden="true">
            <rect class={`tone-${tone}`} width="100%" height="100%" />
          </svg>
          {text}{' '}
        </span>
      ))}
    </p>
  );
}
