/** The styles are text in modules, so that the report can carry them wherever it is made. */
export const css = String.raw;

/** The look that the page, the report and the checker share. It is a layer, so any other style overrides it. */
export const THEME = css`
  @layer theme {
    :root {
      color-scheme: light dark;
      --paper: #fff;
      --ground: #f5f6f4;
      --ink: #17222b;
      --soft: #526069;
      --line: #dce0df;
      --edge: #7c888e;
      --bar: #aab4b9;
      --accent: #0a6670;
      --on-accent: #fff;
      --accent-wash: #e9f4f4;
      --good: #17693a;
      --doubt: #7d5000;
      --doubt-wash: #fdf5e1;
      --bad: #ac2a20;
      --bad-wash: #fdeeec;
      --radius: 0.5rem;
      --small: 0.875rem;
      --serif: Charter, 'Bitstream Charter', 'Sitka Text', Cambria, Georgia, serif;
      --sans: system-ui, -apple-system, 'Segoe UI', Roboto, 'Helvetica Neue', Arial, sans-serif;
      color: var(--ink);
      background: var(--paper);
      font: 100%/1.5 var(--sans);
    }
    @media screen and (prefers-color-scheme: dark) {
      :root {
        --paper: #12181c;
        --ground: #1b2328;
        --ink: #e7ecee;
        --soft: #a4b1b7;
        --line: #2f3a41;
        --edge: #74838b;
        --bar: #5b6a72;
        --accent: #6ccbd3;
        --on-accent: #07262a;
        --accent-wash: #152c30;
        --good: #7bd69c;
        --doubt: #efc56b;
        --doubt-wash: #2e2714;
        --bad: #ffa199;
        --bad-wash: #341d1b;
      }
    }
    * {
      box-sizing: border-box;
    }
    body {
      margin: 0;
      overflow-wrap: break-word;
    }
    h1,
    h2,
    h3 {
      margin: 0 0 0.5rem;
      font-family: var(--serif);
      line-height: 1.2;
    }
    h1 {
      font-size: clamp(1.75rem, 5vw, 2.5rem);
    }
    h2 {
      font-size: 1.5rem;
    }
    h3 {
      font-size: 1.2rem;
    }
    p {
      margin: 0.5rem 0;
    }
    a,
    summary {
      color: var(--accent);
    }
    summary {
      cursor: pointer;
    }
    code {
      font-size: 0.9em;
      overflow-wrap: anywhere;
    }
    :focus-visible {
      outline: 3px solid var(--accent);
      outline-offset: 2px;
    }
    [tabindex='-1']:focus {
      outline: none;
    }
    button,
    select,
    textarea,
    input:not([type='checkbox'], [type='radio'], [type='file']) {
      max-width: 100%;
      min-height: 2.5rem;
      padding: 0.35rem 0.65rem;
      border: 1px solid var(--edge);
      border-radius: var(--radius);
      color: inherit;
      background: var(--paper);
      font: inherit;
    }
    input {
      accent-color: var(--accent);
    }
    button {
      padding-inline: 1rem;
      border-color: var(--accent);
      color: var(--accent);
      font-weight: 600;
      cursor: pointer;
    }
    button:hover {
      background: var(--accent-wash);
    }
    button.primary {
      color: var(--on-accent);
      background: var(--accent);
    }
    button:disabled {
      border-color: var(--line);
      color: var(--soft);
      background: var(--ground);
      cursor: default;
    }
    table {
      width: 100%;
      border-collapse: collapse;
    }
    th,
    td {
      padding: 0.55rem 0.6rem;
      border-bottom: 1px solid var(--line);
      text-align: start;
      vertical-align: baseline;
    }
    tbody th {
      font-weight: normal;
    }
    thead th {
      border-color: var(--edge);
      color: var(--soft);
      font-size: var(--small);
      font-weight: 600;
      vertical-align: bottom;
    }
    .number {
      font-variant-numeric: tabular-nums;
      text-align: end;
    }
    .scroll {
      position: relative;
      overflow-x: auto;
    }
    .hint {
      color: var(--soft);
      font-size: var(--small);
    }
    .hidden {
      position: absolute;
      width: 1px;
      height: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }
    .note {
      margin: 1rem 0;
      padding: 0.7rem 1rem;
      border-inline-start: 4px solid var(--accent);
      border-radius: 0 var(--radius) var(--radius) 0;
      background: var(--accent-wash);
    }
    .note.warning {
      border-color: var(--doubt);
      background: var(--doubt-wash);
    }
    .note.error {
      border-color: var(--bad);
      background: var(--bad-wash);
    }
  }
`;
