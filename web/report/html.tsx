import type { JSX } from 'preact';
import { render } from 'preact-render-to-string';
import type { ElectionRecord } from '../../openapi/record.js';
import { css, THEME } from '../theme.js';
import { methodParagraph } from './method.js';
import type { Outcome } from './outcome.js';
import { recordBlock } from './record-in.js';
import { RESULT_STYLE } from './result-style.js';
import { Result } from './result.js';
import { dateInWords } from './words.js';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'";

const REPORT_STYLE = css`
  body {
    max-width: 62rem;
    margin: 0 auto;
    padding: clamp(1rem, 4vw, 3rem);
  }
  header {
    margin-bottom: 2rem;
    padding-bottom: 1rem;
    border-bottom: 3px solid var(--accent);
  }
  header p {
    color: var(--soft);
  }
  header .kind {
    color: var(--accent);
    font-size: var(--small);
    font-weight: 600;
    letter-spacing: 0.08em;
    text-transform: uppercase;
  }
  footer {
    margin-top: 3rem;
    padding-top: 1rem;
    border-top: 1px solid var(--line);
  }
  @page {
    margin: 16mm;
    @bottom-right {
      content: counter(page) ' / ' counter(pages);
      font: 8pt sans-serif;
    }
  }
  @media print {
    :root {
      font-size: 9.5pt;
    }
    body {
      max-width: none;
      padding: 0;
    }
  }
`;

/** The single file to publish: the result to read, and inside it the record to check. It runs no script. */
export function reportHtml(outcome: Outcome, record: ElectionRecord): string {
  const [shown, recorded] = [outcome.answer.committee.members, record.members].map((ids) =>
    JSON.stringify(ids?.toSorted()),
  );
  // A count that was cut short may end elsewhere the second time.
  if (shown !== recorded)
    throw new Error(
      'The count for the record elected other members, so there is no report. Count again with more time.',
    );
  const head = [
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    render(<title>{record.title}</title>),
    '<link rel="icon" href="data:,">',
    `<style>${THEME}${RESULT_STYLE}${REPORT_STYLE}</style>`,
  ].join('\n');
  const body = render(<Report outcome={outcome} record={record} />);
  return `<!doctype html>\n<html lang="en">\n<head>\n${head}\n</head>\n<body>\n${body}\n${recordBlock(record)}\n</body>\n</html>\n`;
}

function Report({ outcome, record }: { outcome: Outcome; record: ElectionRecord }): JSX.Element {
  const { request, answer } = outcome;
  const date = record.date ?? outcome.date;
  const known = new Set([...(outcome.readingWarnings ?? []), ...answer.warnings].map(({ code }) => code));
  const ofRecord = (record.warnings ?? []).filter(({ code }) => code === 'no-proof' || !known.has(code));
  const whole = { ...outcome, answer: { ...answer, warnings: [...answer.warnings, ...ofRecord] } };
  const appendix = [
    { id: 'method', title: 'The method', body: <p>{methodParagraph(request)}</p> },
    { id: 'check', title: 'Check this result', body: <HowToCheck hasProof={record.proof !== undefined} /> },
  ];
  return (
    <>
      <header>
        <p class="kind">Election result</p>
        <h1 dir="auto">{record.title}</h1>
        {date && <p>{dateInWords(date)}</p>}
      </header>
      <main>
        <Result outcome={whole} appendix={appendix} />
      </main>
      <footer class="hint">
        Counted with Justify. Fingerprint of the ballots: <code>{answer.election.digest}</code>
      </footer>
    </>
  );
}

function HowToCheck({ hasProof }: { hasProof: boolean }): JSX.Element {
  return (
    <>
      <p>
        The file of this report holds the election’s record: the ballots without the voters’ names, the method, the
        requirements and the winners{hasProof && ', with the evidence for the count'}. Anyone can check it. You need the
        HTML file as it was published, since a printout or a PDF does not hold the record.
      </p>
      <ol>
        <li>
          Give the file to Justify’s checker, <code>checker.html</code>, which comes with Justify and works in a browser
          with no network. Or run <code>justify check</code> with the name of the file.
        </li>
        <li>
          Compare the winners and the method that the checker shows with this report. It verifies the record inside, and
          not the text that you are reading.
        </li>
        <li>
          Compare the total of the ballots with the turnout. No check can know whether these are the ballots that were
          cast.
        </li>
      </ol>
    </>
  );
}
