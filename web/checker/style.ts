import { css } from '../../report/theme.js';

export const CHECKER_STYLE = css`
  body {
    max-width: 50rem;
    margin: 0 auto;
    padding: clamp(1rem, 4vw, 3rem);
    overflow-wrap: anywhere;
  }
  h2,
  h3 {
    margin-top: 1.75rem;
  }
  footer {
    margin-top: 3rem;
    padding-top: 1rem;
    border-top: 1px solid var(--line);
    font-size: var(--small);
  }
  .soft {
    color: var(--soft);
  }
  .language {
    display: flex;
    gap: 0.6rem;
    align-items: center;
    justify-content: end;
    margin-bottom: 1rem;
    color: var(--soft);
  }
  .language select {
    color: var(--ink);
  }
  .drop {
    position: relative;
    display: grid;
    margin: 1.5rem 0;
    padding: 2rem 1rem;
    border: 2px dashed var(--edge);
    border-radius: var(--radius);
    color: var(--accent);
    background: var(--ground);
    text-align: center;
  }
  .drop input {
    position: absolute;
    inset: 0;
    width: 100%;
    opacity: 0;
    cursor: pointer;
  }
  .drop:focus-within {
    outline: 3px solid var(--accent);
    outline-offset: 2px;
  }
  .verdict {
    padding: 0.75rem 1rem;
    border: 2px solid;
    border-left-width: 0.6rem;
    border-radius: var(--radius);
    font-size: 1.1rem;
    font-weight: 600;
  }
  .proved,
  .yes strong {
    color: var(--good);
  }
  .unproved {
    color: var(--doubt);
  }
  .invalid,
  .no strong {
    color: var(--bad);
  }
  ul,
  dl,
  dd {
    margin: 0;
  }
  .candidates {
    overflow-x: auto;
  }
  .candidates table {
    width: 100%;
    overflow-wrap: normal;
  }
  .figure {
    text-align: right;
    white-space: nowrap;
  }
  .candidates td:first-child {
    min-width: 12rem;
  }
  .candidates td:nth-child(n + 3) {
    white-space: nowrap;
  }
  .won {
    font-weight: 600;
  }
  .checks {
    padding: 0;
  }
  dl,
  .checks li {
    display: grid;
    gap: 0.25rem 0.75rem;
    margin-top: 0.4rem;
  }
  dt {
    font-weight: bold;
  }
  @media (min-width: 34rem) {
    dl,
    .checks li {
      grid-template-columns: 10.5rem 1fr;
    }
  }
`;
