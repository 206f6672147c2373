import { PICTURE_STYLE } from './picture-style.js';
import { css } from './theme.js';

const PARTS_STYLE = css`
  .result {
    & > h2 {
      font-size: 1.85rem;
    }
    & > section {
      margin-top: 2.75rem;
    }
    & > section > :is(p, ol) {
      max-width: 46rem;
    }
    & .intro {
      color: var(--soft);
    }
    & .note h3 {
      margin-top: 0.25rem;
    }
    & li + li {
      margin-top: 0.35rem;
    }
    & .warnings {
      padding-inline-start: 2rem;
    }
    & .note.good {
      border-color: var(--good);
      background: var(--ground);
    }
    & .name {
      font-weight: 600;
    }
    & thead th {
      hyphens: auto;
    }
    & .met {
      color: var(--good);
      font-weight: 600;
    }
    & .unmet {
      color: var(--bad);
      font-weight: 600;
    }
    & mark {
      padding: 0 0.45rem;
      border: 1px solid;
      border-radius: 1rem;
      color: var(--doubt);
      background: var(--doubt-wash);
      font-size: var(--small);
      white-space: nowrap;
    }

    & .elected {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(min(12.5rem, 45%), 1fr));
      gap: 0.6rem;
      margin: 1rem 0;
      padding: 0;
      list-style: none;
      overflow-wrap: anywhere;
    }
    & .elected li {
      display: flex;
      flex-direction: column;
      justify-content: space-between;
      gap: 0.15rem;
      margin: 0;
      padding: 0.7rem 0.9rem;
      border-inline-start: 4px solid var(--accent);
      border-radius: 0 var(--radius) var(--radius) 0;
      background: var(--accent-wash);
    }
    & .elected .name {
      font-size: 1.125rem;
      line-height: 1.3;
    }
    & .elected .term {
      font-weight: 600;
    }
    & .elected.wordy {
      grid-template-columns: repeat(auto-fill, minmax(min(24rem, 100%), 1fr));
      gap: 0 2rem;
    }
    & .elected.wordy li {
      gap: 0;
      padding: 0.4rem 0;
      border-inline-start: 0;
      border-bottom: 1px solid var(--line);
      border-radius: 0;
      background: none;
    }
    & .elected.wordy .name {
      font-size: 1rem;
      font-weight: 500;
    }
    & .reactions {
      display: block;
    }
    & .summary {
      font-size: 1.125rem;
    }
    & .fold > summary {
      padding: 0.5rem 0;
      font-weight: 600;
    }

    & .facts {
      display: flex;
      flex-wrap: wrap;
      gap: 0.75rem 2.25rem;
      margin: 1.5rem 0;
    }
    & .facts dt {
      color: var(--soft);
      font-size: var(--small);
    }
    & .facts dd {
      margin: 0;
      font-weight: 600;
      overflow-wrap: anywhere;
    }
    & .contents {
      display: flex;
      flex-wrap: wrap;
      gap: 0 1.25rem;
      margin-top: 1.25rem;
      padding: 0.4rem 0;
      border-block: 1px solid var(--line);
      font-size: var(--small);
    }
    & .contents a {
      padding: 0.25rem 0;
    }

    & section table {
      margin-top: 0.75rem;
      table-layout: fixed;
    }
    & :is(th, td) p {
      margin: 0.1rem 0 0;
    }

    & .candidates thead th:nth-child(1) {
      width: 30%;
    }
    & .candidates thead th:nth-child(2) {
      width: 20%;
    }
    & .candidates.wordy thead th:nth-child(1) {
      width: 42%;
    }
    & .candidates.wordy thead th:nth-child(2) {
      width: 16%;
    }
    & .candidates.wordy .name {
      font-weight: 500;
    }
    & .won {
      background: var(--accent-wash);
    }
    & .standing {
      margin-inline-end: 0.35rem;
      font-weight: 600;
    }
    & .won .standing {
      color: var(--accent);
    }
    & .support {
      padding-inline-end: 1.25rem;
      font-variant-numeric: tabular-nums;
    }
    & .requirements thead th:last-child {
      width: 9rem;
    }
    & .action {
      text-align: end;
    }
    & .rounds thead th:first-child {
      width: 5rem;
    }
    & .rounds thead :is(.number, .figures) {
      width: 16%;
    }
    & .comparison thead th:first-child {
      width: 24%;
    }
    & .swap {
      display: grid;
      grid-template-columns: max-content minmax(0, 1fr);
      column-gap: 0.75rem;
      margin: 0;
      max-width: 46rem;
    }
    & td .swap {
      font-size: var(--small);
    }
    & .swap dt {
      color: var(--soft);
    }
    & .swap dd {
      grid-column: 2;
      margin: 0;
    }
    & section > .swap {
      margin-bottom: 1.25rem;
    }
    & .comparison thead .number {
      width: 16%;
    }

    @media screen and (max-width: 40rem) {
      & :is(.candidates, .requirements, .comparison) {
        &,
        & tbody,
        & tbody :is(tr, th, td) {
          display: block;
        }
        & thead {
          display: none;
        }
        & tr {
          padding: 0.6rem;
          border-bottom: 1px solid var(--line);
        }
        & :is(th, td) {
          padding: 0.1rem 0;
          border: 0;
          text-align: start;
        }
        & tbody th {
          font-weight: 600;
        }
        & th p {
          font-weight: normal;
        }
      }
      & table.picture :is(th, td) {
        padding-inline: 0.2rem;
      }
      & table.picture thead th {
        font-size: 0.8rem;
      }
      & [data-unit]::after {
        content: ' ' attr(data-unit);
        font-weight: normal;
      }
      & [data-label] {
        color: var(--soft);
        font-size: var(--small);
      }
      & [data-label]::before {
        content: attr(data-label) ': ';
      }
      & :is(.rounds, .substitutes) {
        font-size: var(--small);
      }
      & :is(.rounds, .substitutes) :is(th, td) {
        padding-inline: 0.3rem;
      }
      & .rounds thead th:first-child {
        width: 3.5rem;
      }
      & .rounds thead :is(.number, .figures) {
        width: 21%;
      }
    }

    @media print {
      & :is(.contents, .action, .on-screen) {
        display: none;
      }
      & > section {
        margin-top: 2rem;
      }
      & .fold > summary {
        display: none;
      }
      & .fold::details-content {
        content-visibility: visible;
      }
      & .elected.wordy {
        grid-template-columns: 1fr 1fr;
        margin: 0;
      }
      & .elected.wordy li {
        display: block;
        padding: 0.2rem 0;
      }
      & :is(th, td) {
        padding: 0.2rem 0.4rem;
      }
      & > section > :is(p, ol) {
        max-width: none;
      }
      & .candidates:not(.wordy) thead th:nth-child(1) {
        width: 22%;
      }
      & .candidates.wordy thead th:nth-child(1) {
        width: 36%;
      }
      & .candidates thead th:nth-child(2) {
        width: 15%;
      }
      & .candidates.wordy .name {
        font-size: var(--small);
      }
      & .candidates.wordy .why p.hint {
        display: inline;
      }
      & :is(.elected, .candidates.wordy tbody th) .hint {
        display: inline-block;
      }
      & :is(tr, li, .note, .intro, .spending, .voters, .by-attribute:not(:has(.fold))) {
        break-inside: avoid;
      }
      & :is(h2, h3, .intro, thead) {
        break-after: avoid;
      }
    }
  }
`;

export const RESULT_STYLE = PARTS_STYLE + PICTURE_STYLE;
