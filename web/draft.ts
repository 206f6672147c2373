// The election as the officer sets it up. The choices are kept apart from what was read, so that no upload erases them.
import type { ImportAnswer } from '../openapi/import.js';
import type { JustifyRequest } from '../openapi/justify.js';
import type { KnownRule } from '../openapi/rules.js';
import { approvalsOf, type CandidateDetails } from '../src/election/input.js';
import { naturalKey } from '../src/election/natural-key.js';
import { DEFAULT_RULE } from '../src/rules/index.js';
import type { CommitteeSettings } from '../report/demands.js';
import { fitsCount, type Vacancy } from '../report/vacancy.js';

export type ImportedElection = ImportAnswer['election'];

export const CANDIDACIES = ['free', 'include', 'exclude', 'withdrawn', 'sitting'] as const;

export type Candidacy = (typeof CANDIDACIES)[number];

/** A column of the table of candidates. */
export type CandidateField = 'standing' | 'score' | `attribute:${string}`;

/** A cell that was typed over. It holds while the file still says `was`, so that a corrected file wins. */
export interface CellEdit {
  text: string;
  was: string;
}

export interface CandidateRow {
  id: string;
  name?: string;
  standing: Candidacy;
  read: CandidateDetails;
  edits?: ReadonlyMap<CandidateField, CellEdit>;
}

export interface DraftLimit {
  attribute: string;
  /** Undefined for each value. */
  value?: string;
  min: string;
  max: string;
}

export interface DraftTerm {
  name: string;
  seats: string;
}

/** Everything that can be set. An empty text means no choice. */
export interface DraftSettings {
  k: string;
  quota: 'hare' | 'droop';
  emptyBallots: 'count' | 'ignore';
  maxApprovals: string;
  lots: string;
  rule: KnownRule;
  axiom: 'none' | 'jr' | 'ejr+';
  maximize: '' | 'approvals' | 'coverage' | 'score';
  limits: DraftLimit[];
  balance?: CommitteeSettings['balance'];
  seconds: string;
  atLeast: string;
  abovePercent: string;
  aboveCandidate: string;
  terms: DraftTerm[];
  /** Sitting members who are in no file. */
  addedMembers: string[];
  vacancy?: Vacancy;
  addedAttributes: string[];
  /** By the candidate's id. */
  edits: ReadonlyMap<string, ReadonlyMap<CandidateField, CellEdit>>;
  /** Settings of a reopened record that have no control. They bear only on the default rule. */
  search?: Pick<JustifyRequest, 'algorithm' | 'delta' | 'group'> & Pick<CommitteeSettings, 'method'>;
}

export type Choices = Partial<DraftSettings>;

export interface Draft extends DraftSettings {
  ballots: ImportedElection['ballots'];
  rows: CandidateRow[];
  attributes: string[];
}

export interface DraftProps {
  draft: Draft;
  onChange: (change: Choices) => void;
}

export function draftOf(election: ImportedElection, choices: Choices): Draft {
  const settings: DraftSettings = {
    ...settingsStatedIn(election),
    rule: 'pav',
    // With a guarantee, "most votes" would not do what its name says.
    axiom: choices.rule === 'av' ? 'none' : 'jr',
    maximize: '',
    limits: [],
    seconds: '60',
    atLeast: '',
    abovePercent: '',
    aboveCandidate: '',
    terms: [],
    addedMembers: [],
    addedAttributes: [],
    edits: new Map(),
    ...choices,
  };
  if (settings.rule === DEFAULT_RULE && settings.axiom === 'none') settings.axiom = 'jr';
  const listed = candidatesOf(election);
  const added = settings.addedMembers.filter((name) => !listed.some(({ id }) => String(id) === name));
  const rows = [...listed, ...added.map((id): CandidateDetails => ({ id, sitting: true }))].map(
    (read): CandidateRow => {
      const row = { id: String(read.id), name: read.name, read, edits: settings.edits.get(String(read.id)) };
      return { ...row, standing: cellOf(row, 'standing') as Candidacy };
    },
  );
  const inFile = rows.flatMap(({ read }) => Object.keys(read.attributes ?? {}));
  const typed = rows.flatMap(({ edits }) => [...(edits?.keys() ?? [])].flatMap((field) => attributeOf(field) ?? []));
  const attributes = [...new Set([...inFile, ...typed, ...settings.addedAttributes])];
  const count = {
    k: Number(settings.k),
    included: idsMarked(rows, 'include'),
    withdrawn: idsMarked(rows, 'withdrawn'),
  };
  // Later choices can make it another election, which must not be told as a vacancy.
  const vacancy = settings.vacancy && fitsCount(settings.vacancy, count) ? settings.vacancy : undefined;
  return { ...settings, vacancy, ballots: election.ballots, rows, attributes };
}

export function idsMarked(rows: readonly CandidateRow[], candidacy: Candidacy): string[] {
  return rows.filter(({ standing }) => standing === candidacy).map(({ id }) => id);
}

/** The settings that a file may state. */
export function settingsStatedIn(
  election: ImportedElection,
): Pick<DraftSettings, 'k' | 'quota' | 'emptyBallots' | 'maxApprovals' | 'lots'> {
  const { k = '', quota = 'hare', emptyBallots = 'count', maxApprovals = '', lots = '' } = election;
  return { k: String(k), quota, emptyBallots, maxApprovals: String(maxApprovals), lots };
}

export function candidatesOf({ candidates, ballots }: ImportedElection): CandidateDetails[] {
  return (candidates ?? idsOn(ballots)).map((entry) => (typeof entry === 'object' ? entry : { id: entry }));
}

function idsOn(ballots: Draft['ballots']): string[] {
  const ids = [...new Set(ballots.flatMap((ballot) => approvalsOf(ballot).map(String)))].sort();
  return ids
    .map((id) => [naturalKey(id), id])
    .sort(([a], [b]) => (a < b ? -1 : Number(a > b)))
    .map(([, id]) => id);
}

function attributeOf(field: CandidateField): string | undefined {
  return field.startsWith('attribute:') ? field.slice('attribute:'.length) : undefined;
}

function valuesRead({ attributes = {} }: CandidateDetails, attribute: string): string[] {
  return Object.hasOwn(attributes, attribute) ? [attributes[attribute]].flat().map(String) : [];
}

function cellRead(read: CandidateDetails, field: CandidateField): string {
  const attribute = attributeOf(field);
  if (attribute !== undefined) return valuesRead(read, attribute).join('; ');
  if (field === 'score') return String(read.score ?? '');
  return read.withdrawn ? 'withdrawn' : read.sitting ? 'sitting' : 'free';
}

export function cellOf({ read, edits }: Pick<CandidateRow, 'read' | 'edits'>, field: CandidateField): string {
  const inFile = cellRead(read, field);
  const edit = edits?.get(field);
  return edit?.was === inFile ? edit.text : inFile;
}

export function edited(
  edits: DraftSettings['edits'],
  read: CandidateDetails,
  field: CandidateField,
  text: string,
): DraftSettings['edits'] {
  const id = String(read.id);
  return new Map(edits).set(id, new Map(edits.get(id)).set(field, { text, was: cellRead(read, field) }));
}

/** Several values are typed with semicolons between them. */
export function valuesIn(text: string): string[] {
  return text
    .split(';')
    .map((value) => value.trim())
    .filter(Boolean);
}

export function valuesHeld(row: CandidateRow, attribute: string): string[] {
  const field = `attribute:${attribute}` as const;
  const text = cellOf(row, field);
  // A value in a file may itself hold a semicolon.
  return text === cellRead(row.read, field) ? valuesRead(row.read, attribute) : valuesIn(text);
}

export function standingIn({ rows }: Draft): CandidateRow[] {
  return rows.filter(({ standing }) => standing !== 'withdrawn' && standing !== 'sitting');
}

export function hasMinimum({ atLeast, abovePercent, aboveCandidate }: DraftSettings): boolean {
  return atLeast + abovePercent + aboveCandidate !== '';
}

/** The values that a limit can name: those of the sitting members, and of all who could join them. */
export function valuesOf(draft: Draft, attribute: string): string[] {
  const holders = draft.rows.filter(({ id, standing }) => standing !== 'withdrawn' && id !== draft.aboveCandidate);
  return [...new Set(holders.flatMap((row) => valuesHeld(row, attribute)))];
}

export function labelOf({ id, name }: Pick<CandidateDetails, 'id' | 'name'>): string {
  return name ?? String(id);
}

export function namesIn({ rows }: Draft): (id: string) => string | undefined {
  const labels = new Map(rows.map((row) => [row.id, labelOf(row)]));
  return (id) => labels.get(id);
}
