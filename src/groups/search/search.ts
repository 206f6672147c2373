import { ascending, range } from '../../arithmetic.js';
import type { Candidate } from '../../election/election.js';
import type { RoundedCover } from '../rounded-cover.js';
import { CoApprovalMatrix } from './co-approval-matrix.js';
import { exactSupport } from './exact-support.js';
import { allocateScratch, CoverNode, newRowRanking, type RowRanking } from './frame.js';
import type { Kernel, Pointer } from './kernel.js';
import { wordsFor, type SharedSupport } from './shared-support.js';
import { VoterBitsets } from './voter-bitsets.js';

/** Told of the work done since the last call, in rough nanoseconds. It may throw to end the search. */
export type Monitor = (work: number) => void;

/** Told of each step of the refutation, in the cover's columns. See `GroupProofStep` in certificates/proof.ts. */
export type Recorder = (kind: 'pick' | 'bar' | 'close', columns: number[], weights?: number[]) => void;

type SupportForm = new (kernel: Kernel, cover: RoundedCover) => SharedSupport;
type Measure = Pick<SharedSupport, 'measure'>;

const STEPS_PER_REPORT = 64;

/** With more picks left than this, one row alone hardly ever prunes, and a few rows together seldom do. */
const FEW_PICKS = 3;

/**
 * The exact search. With r picks left, a violated row needs gains that sum to 1, where a pick gains
 * min(1, shared support / deficit). A node closes when its r best gains fall short, in one row or in a weighted
 * mean of rows. Otherwise it tries a column, bars it, and looks again.
 */
export class CoverSearch {
  private readonly support: SharedSupport;
  private readonly frames: CoverNode[] = [];
  private readonly members: Candidate[] = [];
  private readonly scratch: Pointer;
  private readonly allColumns: Pointer;
  private readonly allRows: RowRanking;
  private readonly record?: Recorder;
  private steps = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly cover: RoundedCover,
    private readonly monitor: Monitor,
    { Form = fasterForm(cover), record }: { Form?: SupportForm; record?: Recorder } = {},
  ) {
    this.record = record;
    this.support = new Form(kernel, cover);
    this.scratch = allocateScratch(kernel, cover.columns.length);
    this.allColumns = kernel.store(range(cover.columns.length));
    this.allRows = newRowRanking(cover.deficits.length);
  }

  /** A justifying group of at most `size`, or null when it is proved that there is none. */
  find(size: number): Candidate[] | null {
    this.members.length = 0;
    const picks = Math.min(size, this.cover.columns.length);
    const found = this.explore(picks, this.allColumns, this.cover.columns.length, this.allRows);
    return found ? this.members.toSorted(ascending) : null;
  }

  private explore(picks: number, columns: Pointer, count: number, ranking: RowRanking): boolean {
    const { kernel, cover, members } = this;
    const depth = members.length;
    const frame = (this.frames[depth] ??= new CoverNode(
      kernel,
      cover.deficits.length,
      cover.columns.length,
      this.scratch,
    ));
    frame.open(columns, picks > 0 ? count : 0, picks);

    // Loading a row is the main cost, so the rows that weighed most in the parent get a chance to close the node first.
    const heaviest = picks <= FEW_PICKS ? Math.min(ranking.weighted, 3 * Math.max(1, picks - 1)) : 0;
    if (!this.load(frame, ranking, 0, heaviest, this.support)) return false;
    if (heaviest < ranking.weighted && frame.rowCount > 1 && !this.weigh(frame, picks)) return false;
    if (!this.load(frame, ranking, heaviest, ranking.weighted, this.support)) return false;
    if (frame.rowCount > 1 && !this.weigh(frame, picks <= FEW_PICKS ? 5 : 20)) return false;
    if (!this.load(frame, ranking, ranking.weighted, ranking.length, this.support)) return false;
    if (frame.rowCount === 0) {
      if (!this.load(frame, this.allRows, 0, this.allRows.length, exactSupport(kernel, cover, members))) return false;
      if (frame.rowCount === 0) return true;
    }

    // A better bound saves more the higher up the node is, so it gets more rounds.
    const rounds = Math.min(24, Math.max(2, 2 * picks - 3));
    for (
      let isFirst = true;
      this.weigh(frame, isFirst ? rounds + (depth === 0 ? 4 * picks : 5) : rounds);
      isFirst = false
    ) {
      const position = kernel.routines.branch(frame.header);
      const column = frame.columnAt(position);
      kernel.routines.bar(frame.header, position);
      this.record?.('pick', [column]);
      this.support.pick(depth, column);
      members.push(cover.columns[column]);
      if (this.explore(picks - 1, frame.columns, frame.columnCount, frame.rankingForChild())) return true;
      members.pop();
    }
    return false;
  }

  /** Loads the violated rows in a part of the ranking. False if one of them closes the node. */
  private load(frame: CoverNode, ranking: RowRanking, from: number, to: number, support: Measure): boolean {
    const { CLOSED } = this.kernel.constants;
    for (let i = from; i < to; i++) {
      this.step();
      const row = ranking.rows[i];
      const gains = frame.nextGains;
      if (!support.measure(this.members.length, row, frame.columns, frame.columnCount, gains)) continue;
      frame.keepRow(row, ranking.weights[i]);
      if (frame.picks > FEW_PICKS + 1) continue;
      const barred = this.kernel.routines.sift(frame.header, gains);
      if (barred !== 0) this.record?.(barred === CLOSED ? 'close' : 'bar', [row], [1]);
      if (barred === CLOSED) return false;
    }
    return true;
  }

  /** Tunes the weights of the loaded rows. False if their mean closes the node. */
  private weigh(frame: CoverNode, rounds: number): boolean {
    const { CLOSED } = this.kernel.constants;
    this.step();
    this.kernel.routines.tune(frame.header, rounds);
    const barred = this.kernel.routines.sift(frame.header, frame.scores);
    if (barred !== 0) this.record?.(barred === CLOSED ? 'close' : 'bar', ...frame.weightedRows());
    return barred !== CLOSED;
  }

  private step(): void {
    if (++this.steps % STEPS_PER_REPORT === 0) this.monitor(this.kernel.routines.takeWork());
  }
}

/** Compares the cost of all rows: a popcount for each word, against a subtraction for each newly covered pair. */
function fasterForm({ approvals, supports, columns }: RoundedCover): SupportForm {
  const words = supports.reduce((total, support) => total + wordsFor(support), 0) * columns.length;
  let pairs = 0;
  for (let ballot = 0; ballot < approvals.length; ballot++) pairs += approvals.sizeOf(ballot) ** 2;
  return words < pairs && words < 2 ** 25 ? VoterBitsets : CoApprovalMatrix;
}
