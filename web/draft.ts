// The election as the officer sets it up. The choices are kept apart from what was read, so that no upload erases them.
import type { Message } from '../messages/message.js';
import { tellingAttributes } from '../report/attributes.js';
import { fitsCount, type Vacancy } from '../report/vacancy.js';
import { approvalsOf, type CandidateDetails } from '../src/election/input.js';
import { naturalKey } from '../src/election/natural-key.js';

import { isCostTitle } from '../src/formats/money.js';
import { DEFAULT_RULE } from '../src/rules/index.js';
import { amountAsText } from './amounts.js';
import { faultInBylaws, statesOtherKind, suitsKind } from './file-bylaws.js';
import { seemsBudget, settingsStatedIn, type ImportedElection, type StatedSettings } from './settings.js';

export const CANDIDACIES = ['free', 'include', 'exclude', 'withdrawn', 'sitting'] as const;

export type Candidacy = (typeof CANDIDACIES)[number];

/** A column of the table of candidates. */
export type CandidateField = 'standing' | 'score' | 'cost' | `attribute:${string}`;

/** A cell that was typed over. It holds while the file still says `was`, so that a corrected file wins. */
export interface CellEdit {
  text: string;
  was: string;
}

/** What the files say of a candidate, with any place in their lists of who must or must not win. */
type CandidateAsRead = CandidateDetails & { marked?: 'include' | 'exclude' };

export interface CandidateRow {
  id: string;
  name?: string;
  standing: Candidacy;
  read: CandidateAsRead;
  edits?: ReadonlyMap<CandidateField, CellEdit>;
}

/** Everything that can be set. */
export interface DraftSettings extends StatedSettings {
  forBudget: boolean;
  seconds: string;
  showsEveryAttribute: boolean;
  /** Sitting members who are in no file. */
  addedMembers: string[];
  vacancy?: Vacancy;
  addedAttributes: string[];
  /** The JSON of a file's `committee` that the officer removed. A corrected one is followed again. */
  removedBylaws?: string;
  /** By the candidate's id. */
  edits: ReadonlyMap<string, ReadonlyMap<CandidateField, CellEdit>>;
}

export type Choices = Partial<DraftSettings>;

export interface Draft extends DraftSettings {
  ballots: ImportedElection['ballots'];
  rows: CandidateRow[];
  attributes: string[];
  /** Those that could matter to a limit, unlike a latitude or a link. */
  tellingAttributes: string[];
  /** The settings of a file that names its rule. */
  stated?: StatedSettings;
  /** A file's `committee` that cannot be followed, and has not been removed. */
  faultyBylaws?: { fault: Message; json: string };
}

export interface DraftProps {
  draft: Draft;
  onChange: (change: Choices) => void;
}

/** What has no meaning for a budget. The choices keep it, for a return to seats. */
const WITHOUT_SEATS: Choices = {
  k: '',
  quota: 'hare',
  maximize: '',
  balance: undefined,
  terms: [],
  addedMembers: [],
  vacancy: undefined,
};

/** A rule or a guarantee that was chosen for the other kind of vote gives way to the stated one. */
function methodOf(stated: StatedSettings, choices: Choices, forBudget: boolean): Pick<Draft, 'rule' | 'axiom'> {
  const { rule = stated.rule } = choices;
  if (choices.rule && !suitsKind(rule, forBudget)) return { rule: stated.rule, axiom: stated.axiom };
  // With a guarantee, "most votes" would not do what its name says.
  const { axiom = choices.rule === 'av' ? 'none' : stated.axiom } = choices;
  if (forBudget && axiom === 'ejr+') return { rule, axiom: stated.axiom === 'none' ? 'none' : 'jr' };
  return { rule, axiom: rule === DEFAULT_RULE && axiom === 'none' ? 'jr' : axiom };
}

export function draftOf(imported: ImportedElection, choices: Choices): Draft {
  const { forBudget = seemsBudget(imported) } = choices;
  const fault = imported.committee && faultInBylaws(imported, candidatesOf(imported), forBudget);
  const json = JSON.stringify(imported.committee);
  const election = fault || statesOtherKind(imported, forBudget) ? { ...imported, committee: undefined } : imported;
  const stated = settingsStatedIn(election, forBudget);
  const settings: DraftSettings = {
    ...stated,
    seconds: '60',
    showsEveryAttribute: false,
    addedMembers: [],
    addedAttributes: [],
    edits: new Map(),
    ...choices,
    forBudget,
    ...methodOf(stated, choices, forBudget),
    ...(forBudget && WITHOUT_SEATS),
  };
  const listed = markedCandidatesOf(election);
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
  return {
    ...settings,
    vacancy,
    ballots: election.ballots,
    rows,
    attributes,
    tellingAttributes: tellingAmong(attributes, listed, settings),
    stated: election.committee?.rule && stated,
    faultyBylaws: fault && json !== choices.removedBylaws ? { fault, json } : undefined,
  };
}

/** It goes by what was read, so that no column vanishes while someone types in it. */
function tellingAmong(attributes: string[], listed: CandidateDetails[], settings: DraftSettings): string[] {
  const held = listed.map(
    (read) => new Map(Object.keys(read.attributes ?? {}).map((name) => [name, valuesRead(read, name)])),
  );
  const wanted = new Set([
    ...tellingAttributes(held).filter((name) => !(settings.forBudget && isCostTitle(name))),
    ...settings.addedAttributes,
    ...settings.limits.map(({ attribute }) => attribute),
    settings.balance?.attribute,
  ]);
  return attributes.filter((name) => wanted.has(name) || !held.some((values) => values.has(name)));
}

/** A budget's costs have a column of their own. Typing in the one that they were read from would change nothing. */
export function hiddenAttributes({ attributes, tellingAttributes, forBudget }: Draft): string[] {
  return attributes.filter((name) => !tellingAttributes.includes(name) && !(forBudget && isCostTitle(name)));
}

export function shownAttributes(draft: Draft): string[] {
  return [...draft.tellingAttributes, ...(draft.showsEveryAttribute ? hiddenAttributes(draft) : [])];
}

export function idsMarked(rows: readonly CandidateRow[], candidacy: Candidacy): string[] {
  return rows.filter(({ standing }) => standing === candidacy).map(({ id }) => id);
}

export function candidatesOf({ candidates, ballots }: ImportedElection): CandidateDetails[] {
  return (candidates ?? idsOn(ballots)).map((entry) => (typeof entry === 'object' ? entry : { id: entry }));
}

export function markedCandidatesOf(election: ImportedElection): CandidateAsRead[] {
  const { include = [], exclude = [] } = election.committee ?? {};
  const marks = new Map([
    ...exclude.map((id) => [String(id), 'exclude'] as const),
    ...include.map((id) => [String(id), 'include'] as const),
  ]);
  return candidatesOf(election).map((read) => ({ ...read, marked: marks.get(String(read.id)) }));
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
  if (field === 'cost') return amountAsText(read.cost);
  return read.withdrawn ? 'withdrawn' : read.sitting ? 'sitting' : 'free';
}

export function cellOf({ read, edits }: Pick<CandidateRow, 'read' | 'edits'>, field: CandidateField): string {
  const inFile = cellRead(read, field);
  const edit = edits?.get(field);
  if (edit?.was === inFile) return edit.text;
  // A mark is no part of the cell, so a choice that replaced it outlasts a file that has none.
  return field === 'standing' && inFile === 'free' ? (read.marked ?? inFile) : inFile;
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
