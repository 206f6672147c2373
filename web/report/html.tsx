import { render } from 'preact-render-to-string';
import type { ElectionRecord } from '../../openapi/record.js';
import { THEME } from '../theme.js';
import type { Outcome } from './outcome.js';
import { recordBlock } from './record-in.js';
import { Result } from './result.js';

export function reportHtml(outcome: Outcome, record: ElectionRecord): string {
  const head = `<meta charset="utf-8">${render(<title>{record.title}</title>)}<style>${THEME}</style>`;
  return `<!doctype html><html lang="en"><head>${head}</head><body>${render(<Result outcome={outcome} />)}${recordBlock(record)}</body></html>\n`;
}
