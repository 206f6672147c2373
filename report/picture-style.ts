import { css } from './theme.js';

/** The tones differ in lightness too, so that they hold in grey print and for readers who see few colours. */
export const PICTURE_STYLE = css`
  .result {
    --tone-0: #c2570c;
    --tone-1: #93cfd0;
    --tone-2: #3a9aa2;
    --tone-3: #0a4f58;
    @media screen and (prefers-color-scheme: dark) {
      --tone-0: #f0934a;
      --tone-1: #2a6a70;
      --tone-2: #4aa9b1;
      --tone-3: #b2ebef;
    }
    & .bar {
      display: block;
      width: 100%;
      height: 1rem;
      overflow: visible;
    }
    & .bar rect + rect {
      stroke: var(--paper);
    }
    & .bar line {
      stroke: var(--ink);
      stroke-width: 2;
    }
    & .supporters .bar {
      height: 0.7rem;
      margin-top: 0.2rem;
    }
    & .spending .bar {
      height: 3.5rem;
    }
    & .tone-0 {
      fill: var(--tone-0);
    }
    & .tone-1 {
      fill: var(--tone-1);
    }
    & .tone-2 {
      fill: var(--tone-2);
    }
    & .tone-3,
    & .won .tone-plain {
      fill: var(--tone-3);
    }
    & .tone-plain {
      fill: var(--bar);
    }
    & .tone-empty {
      fill: var(--line);
    }
    & .legend {
      display: flex;
      flex-wrap: wrap;
      gap: 0 1rem;
      font-size: var(--small);
    }
    & .swatch {
      width: 0.7rem;
      height: 0.7rem;
      margin-inline-end: 0.35rem;
    }
    & table.picture thead th:first-child {
      width: 32%;
    }
    & table.picture tbody :is(th, td) {
      padding-block: 0.3rem;
      border: 0;
    }
    & .by-attribute h3 {
      margin: 1.5rem 0 0;
    }
    & .figures {
      font-variant-numeric: tabular-nums;
    }
  }
`;
