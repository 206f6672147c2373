import { say } from '../../../messages/message.js';
import { enforce } from '../../limits.js';
import type { BallotBox } from '../ballot-box.js';
import type { TextFormat } from '../format.js';
import { ambiguous, unreadable } from '../reading.js';
import { readNumber } from '../sheets/numbers.js';
import { linesOf } from '../text/decode.js';

type BltLine = [content: string, line: number];

const COUNTS = /^(\d{1,9})[ \t]+(\d{1,9})$/;

/** BLT: `candidates seats`, withdrawals, rows `weight rank rank … 0`, a lone 0, the names and a title. */
export const blt: TextFormat = {
  name: 'blt',
  kind: 'text',
  detect(text) {
    const [[first] = [''], [second] = ['']] = rowsOf(text.slice(0, 20_000));
    // A tab-separated sheet may have two numbers as its header too.
    return COUNTS.test(first) && (!first.includes('\t') || second.split(/\s+/).length !== 2 || /^0$/m.test(text));
  },
  read(text, box) {
    const [[counts, countsLine] = ['', 1], ...rows] = rowsOf(text);
    const [, size, seats] = (COUNTS.exec(counts) ?? []).map(Number);
    if (size === undefined) throw unreadable(countsLine, say('blt-counts-missing'));
    enforce(box.reading.limits, 'candidates', size, { line: countsLine });
    const end = rows.findIndex(([content]) => content === '0');
    if (end < 0) throw unreadable(rows.at(-1)?.[1], say('blt-end-missing'));
    const names = namesOf(rows.slice(end + 1));
    if (names.length < size || names.length > size + 1)
      box.reading.checkCount('candidates', String(size), names.length - Number(names.length > size));
    for (let id = 1; id <= size; id++) box.candidates.add({ id: String(id), name: names[id - 1] }, countsLine);
    box.k = seats || undefined;
    for (const row of rows.slice(0, end)) (/^-\d/.test(row[0]) ? readWithdrawals : readBallot)(row, box);
  },
};

function rowsOf(text: string): BltLine[] {
  const rows: BltLine[] = [];
  for (const [content, line] of linesOf(text)) {
    // A # inside a quoted name starts no comment.
    const comment = content.indexOf('#', content.startsWith('"') ? content.lastIndexOf('"') : 0);
    const kept = comment < 0 ? content : content.slice(0, comment).trim();
    if (kept) rows.push([kept, line]);
  }
  return rows;
}

function namesOf(rows: BltLine[]): string[] {
  return rows.flatMap(([content]) => {
    if (!/^".*"$/s.test(content)) return [content];
    return content
      .slice(1, -1)
      .split(/(?<!")"[ \t]+"(?!")/)
      .map((name) => name.replaceAll('""', '"').trim());
  });
}

function readWithdrawals([content, line]: BltLine, { candidates }: BallotBox): void {
  for (const word of content.split(/\s+/)) {
    const candidate = word.startsWith('-') ? candidates.find(word.slice(1)) : undefined;
    if (!candidate) throw unreadable(line, say('blt-withdrawal-unfit', { word }));
    candidate.withdrawn = true;
  }
}

function readBallot([content, line]: BltLine, box: BallotBox): void {
  const prefix = /^\(([^)]*)\)\s*/.exec(content);
  const [written, ...ranks] = content
    .slice(prefix?.[0].length)
    .split('=')
    .map((part) => part.trim())
    .join('=')
    .split(/\s+/);
  if (ranks.pop() !== '0' || !ranks.every(isRank)) {
    throw unreadable(line, say('blt-ballot-unfit', { content }));
  }
  const approves = box.topOf(
    ranks.map((rank) => (rank === '-' ? [] : rank.split('='))),
    line,
  );
  box.add({ approves, weight: weightOf(written, line, box), voter: prefix?.[1].trim(), line });
}

function isRank(rank: string): boolean {
  return rank === '-' || rank.split('=').every((id) => /^[1-9]\d*$/.test(id));
}

function weightOf(written: string, line: number, { reading }: BallotBox): string {
  const point = readNumber(written, 'point');
  const comma = readNumber(written, 'comma');
  const mark = written.includes(',') ? reading.option('decimal') : 'point';
  if (!mark && point && comma) throw ambiguous(line, say('blt-weight-ambiguous', { written, point, comma }));
  const weight = mark ? readNumber(written, mark) : (point ?? comma);
  if (weight === undefined) throw unreadable(line, say('blt-weight-unfit', { written }));
  return weight;
}
