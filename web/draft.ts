import type { ImportAnswer } from '../openapi/import.js';
import type { JustifyRequest } from '../openapi/justify.js';
import type { KnownRule } from '../openapi/rules.js';
import { naturalKey } from '../src/election/natural-key.js';
import { approvalsOf, type CandidateDetails } from '../src/election/input.js';

export const STANDINGS = { free: 'May sit', include: 'Must sit', exclude: 'Must not sit', withdrawn: 'Withdrawn' };

/** A candidate as the form holds it. Attribute values are text, with semicolons between several. */
export interface Row {
  id: string;
  name?: string;
  standing: keyof typeof STANDINGS;
  score: string;
  attributes: ReadonlyMap<string, string>;
}

export interface QuotaRule {
  attribute: string;
  /** Empty for each value. */
  value: string;
  min: string;
  max: string;
}

/** Everything that the user can set. An empty text means no choice. */
export interface Draft {
  ballots: JustifyRequest['ballots'];
  rows: Row[];
  attributes: string[];
  k: string;
  quota: 'hare' | 'droop';
  emptyBallots: 'count' | 'ignore';
  maxApprovals?: number;
  lots: string;
  /** Empty for the default rule. */
  rule: '' | KnownRule;
  axiom: 'none' | 'jr' | 'ejr+';
  balance: string;
  maximize: '' | 'approvals' | 'coverage' | 'score';
  quotas: QuotaRule[];
  seconds: string;
}

export function draftOf({
  ballots,
  candidates,
  k,
  quota = 'hare',
  emptyBallots = 'count',
  maxApprovals,
  lots = '',
}: ImportAnswer['election']): Draft {
  const rows = (candidates ?? idsOn(ballots)).map((entry): Row => {
    const {
      id,
      name,
      score = '',
      withdrawn,
      attributes = {},
    }: CandidateDetails = typeof entry === 'object' ? entry : { id: entry };
    const texts = Object.entries(attributes).map(([attribute, held]) => [attribute, [held].flat().join('; ')] as const);
    return {
      id: String(id),
      name,
      standing: withdrawn ? 'withdrawn' : 'free',
      score: String(score),
      attributes: new Map(texts),
    };
  });
  const attributes = [...new Set(rows.flatMap((row) => [...row.attributes.keys()]))];
  return {
    ballots,
    rows,
    attributes,
    k: String(k ?? ''),
    quota,
    emptyBallots,
    maxApprovals,
    lots,
    rule: '',
    axiom: 'jr',
    balance: '',
    maximize: '',
    quotas: [],
    seconds: '30',
  };
}

function idsOn(ballots: Draft['ballots']): string[] {
  const ids = [...new Set(ballots.flatMap((ballot) => approvalsOf(ballot).map(String)))].sort();
  return ids
    .map((id) => [naturalKey(id), id])
    .sort(([a], [b]) => (a < b ? -1 : Number(a > b)))
    .map(([, id]) => id);
}

export function valuesIn(text = ''): string[] {
  return text
    .split(';')
    .map((value) => value.trim())
    .filter(Boolean);
}

export function valuesOf({ rows }: Draft, attribute: string): string[] {
  return [
    ...new Set(
      rows.filter(({ standing }) => standing !== 'withdrawn').flatMap((row) => valuesIn(row.attributes.get(attribute))),
    ),
  ];
}

export function labelOf({ id, name }: { id: string; name?: string }): string {
  return name ?? id;
}

export function electionOf({
  ballots,
  rows,
  k,
  quota,
  emptyBallots,
  maxApprovals,
  lots,
  seconds,
}: Draft): JustifyRequest {
  const candidates = rows.map(({ id, name, score, standing, attributes }) => ({
    id,
    name,
    score: score.trim() || undefined,
    withdrawn: standing === 'withdrawn' || undefined,
    attributes:
      attributes.size > 0
        ? Object.fromEntries([...attributes].map(([attribute, text]) => [attribute, valuesIn(text)]))
        : undefined,
  }));
  return {
    k: Number(k),
    quota,
    emptyBallots,
    maxApprovals,
    lots: lots || undefined,
    timeLimitMs: 1000 * Number(seconds),
    candidates,
    ballots,
  };
}

export function requestOf(draft: Draft): JustifyRequest {
  const { rows, rule, axiom, balance, maximize, quotas } = draft;
  const named = (wanted: Row['standing']): string[] =>
    rows.filter(({ standing }) => standing === wanted).map(({ id }) => id);
  const bound = (text: string): number | undefined => (text === '' ? undefined : Number(text));
  const lists = {
    include: named('include'),
    exclude: named('exclude'),
    constraints: quotas.map(({ attribute, value, min, max }) => ({
      attribute,
      value: value || undefined,
      min: bound(min),
      max: bound(max),
    })),
  };
  const rules = {
    ...Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0)),
    ...(rule && { rule }),
    ...(axiom !== (rule ? 'none' : 'jr') && { axiom }),
    ...(balance && { balance: { attribute: balance } }),
    ...(maximize && { maximize }),
  };
  return { proof: true, committee: Object.keys(rules).length > 0 ? rules : undefined, ...electionOf(draft) };
}
