import { fingerprintOf } from '../checker/fingerprint.js';
import type { JSX } from 'preact';
import { render } from 'preact-render-to-string';
import { localStyle } from '../messages/languages.js';
import { say } from '../messages/message.js';
import type { AnyRecord } from '../openapi/record.js';
import { css, THEME } from './theme.js';
import { methodParagraph } from './method.js';
import type { CountOutcome } from './outcome.js';
import { recordBlock, vacancyBlock } from './record-in.js';
import { RESULT_STYLE } from './result-style.js';
import { Result } from './result.js';
import { plain, Styled, words } from './say.js';
import { areSameMembers } from './ties.js';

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
      font-size: 9pt;
      line-height: 1.3;
    }
    body {
      max-width: none;
      padding: 0;
    }
  }
`;

/** The single file to publish: the result to read, and inside it the record to check. It runs no script. */
export function reportHtml(outcome: CountOutcome, record: AnyRecord): string {
  // A count that was cut short may end elsewhere the second time.
  if (!areSameMembers(outcome.answer.committee.members, record.members))
    throw new Error(plain(say('report-other-members')));
  const head = [
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    render(<title>{record.title}</title>),
    '<link rel="icon" href="data:,">',
    `<style>${THEME}${RESULT_STYLE}${REPORT_STYLE}</style>`,
  ].join('\n');
  const { language = 'en' } = outcome;
  const body = render(
    <Styled style={localStyle(language)}>
      <Report outcome={outcome} record={record} />
    </Styled>,
  );
  const data = recordBlock(record) + (outcome.vacancy ? `\n${vacancyBlock(outcome.vacancy)}` : '');
  return `<!doctype html>\n<html lang="${language}">\n<head>\n${head}\n</head>\n<body>\n${body}\n${data}\n</body>\n</html>\n`;
}

function Report({ outcome, record }: { outcome: CountOutcome; record: AnyRecord }): JSX.Element {
  const { request, answer } = outcome;
  const { date } = record;
  const known = new Set([...(outcome.readingWarnings ?? []), ...answer.warnings].map(({ code }) => code));
  const ofRecord = (record.warnings ?? []).filter(({ code }) => code === 'no-proof' || !known.has(code));
  const whole = { ...outcome, answer: { ...answer, warnings: [...answer.warnings, ...ofRecord] } };
  const appendix = [
    {
      id: 'method',
      title: say('report-method'),
      body: <p>{methodParagraph(request, outcome.vacancy, outcome.language)}</p>,
    },
    { id: 'check', title: say('report-check'), body: <HowToCheck record={record} /> },
  ];
  return (
    <>
      <header>
        <p class="kind">{words('report-kind', { isBudget: request.k === undefined })}</p>
        <h1 dir="auto">{record.title}</h1>
        {date && <p>{words('as-day', { date })}</p>}
      </header>
      <main>
        <Result outcome={whole} appendix={appendix} />
      </main>
      <footer class="hint">{words('report-footer', { digest: answer.election.digest })}</footer>
    </>
  );
}

function HowToCheck({ record }: { record: AnyRecord }): JSX.Element {
  return (
    <>
      <p>{words('report-holds-record', { hasProof: record.proof !== undefined })}</p>
      <p>{words('report-fingerprint', { fingerprint: fingerprintOf(record) })}</p>
      <ol>
        <li>{words('report-check-run')}</li>
        <li>{words('report-check-winners')}</li>
        <li>{words('report-check-turnout')}</li>
      </ol>
      {record.members && <p>{words('report-check-ballot')}</p>}
    </>
  );
}
