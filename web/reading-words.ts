// The reader's options and refusals, in the words of someone who has never seen the API.
import type { ReadingOptions } from '../src/formats/options.js';
import type { ApiError } from './api.js';

export type Option = keyof ReadingOptions;
export type Answer = [value: string, text: string];

interface Wording {
  label: string;
  /** For an option that the reader may ask about. */
  question?: string;
  answers?: Answer[];
}

const DIVIDERS: Answer[] = [
  ['comma', 'A comma'],
  ['semicolon', 'A semicolon'],
  ['tab', 'A tab'],
  ['bar', 'A vertical bar'],
];

export const OPTIONS: Record<Option, Wording> = {
  column: { label: 'Question to count', question: 'Which question holds the votes?' },
  sheet: { label: 'Sheet of the workbook', question: 'Which sheet holds the ballots?' },
  approveTop: { label: 'Ranks that approve', question: 'How many of each voter’s top choices count as approvals?' },
  approveMarks: { label: 'Marks that approve', question: 'Which marks count as an approval?' },
  voterColumn: { label: 'Who voted', question: 'Does this column say who voted?' },
  weightColumn: { label: 'Voter’s weight', question: 'Do some votes weigh more than others?' },
  ignoreColumns: { label: 'Not counted' },
  candidateColumns: { label: 'One candidate' },
  repeatedVoters: {
    label: 'If someone voted twice',
    question: 'Someone voted more than once. Which of their ballots counts?',
    answers: [
      ['last', 'Count their last ballot'],
      ['first', 'Count their first ballot'],
      ['all', 'Count all their ballots'],
    ],
  },
  unlisted: {
    label: 'Names that are not on the list',
    question: 'What should happen to votes for someone who is not on the list?',
    answers: [
      ['add', 'Add them as candidates'],
      ['ignore', 'Leave those names out'],
    ],
  },
  separator: {
    label: 'Between choices',
    question: 'What divides one choice from the next?',
    answers: [...DIVIDERS, ['none', 'Nothing: a cell holds one choice']],
  },
  decimal: {
    label: 'Decimal mark',
    question: 'How are the numbers written?',
    answers: [
      ['point', 'With a decimal point, as in 1,234.5'],
      ['comma', 'With a decimal comma, as in 1.234,5'],
    ],
  },
  ignoreRows: { label: 'Rows to leave out', question: 'Is this row a ballot?' },
  headerLine: { label: 'Line on which the header starts' },
  headerRows: { label: 'Rows in the header', question: 'Is the first row already a ballot?' },
  delimiter: { label: 'Between cells', answers: DIVIDERS },
  encoding: { label: 'Text encoding' },
  format: { label: 'File format' },
  agree: {
    label: 'Polis vote that agrees',
    answers: [
      ['1', '1, as in an export'],
      ['-1', '−1, as from the Polis API'],
    ],
  },
};

/** An option where a message tells the reader to use it. A column that happens to have such a title is left alone. */
export const OPTION_IN_MESSAGE = new RegExp(
  `(?<=^|\\b(?:[Ss]et|in|or|and|of|needs|another|option) )"(${Object.keys(OPTIONS).join('|')})"`,
  'g',
);

/** The value of an option, from the text of its control. */
export function withOption(option: Option, text: string): ReadingOptions {
  const isNumber = ['approveTop', 'headerLine', 'headerRows', 'agree'].includes(option) && /^-?\d+$/.test(text);
  return { [option]: isNumber ? Number(text) : text || undefined };
}

export interface Question {
  option: Option;
  text: string;
  /** What the reader found, without its advice on options. */
  finding: string;
  answers: { text: string; change: ReadingOptions }[];
}

/** The question that settles a refusal, if an answer can. */
export function questionOf(
  { message, fault: { line, choice } }: ApiError,
  options: ReadingOptions,
): Question | undefined {
  const [named] = message.matchAll(OPTION_IN_MESSAGE);
  const option = (choice?.option ?? named?.[1]) as Option | undefined;
  const text = option && OPTIONS[option].question;
  if (!option || !text) return undefined;
  const before = message.slice(0, named?.index);
  const found = before.slice(0, before.lastIndexOf('. ') + 1);
  const finding = found && line !== undefined ? `Line ${line}: ${found}` : found;
  const asking = (answers: Answer[], question = text): Question | undefined =>
    answers.length === 0
      ? undefined
      : {
          option,
          text: question,
          finding,
          answers: answers.map(([value, text]) => ({ text, change: withOption(option, value) })),
        };
  const offered = choice?.values ?? [];
  switch (option) {
    case 'approveMarks':
      return { option, text, finding, answers: [] };
    case 'ignoreRows': {
      const { ignoreRows = [] } = options;
      const leaving = offered.map((label) => ({
        text: 'No, leave it out',
        change: { ignoreRows: [...ignoreRows, label] },
      }));
      return { option, text, finding, answers: [...leaving, { text: 'Yes, count it', change: { ignoreRows } }] };
    }
    case 'approveTop':
      return choice ? asking(MAYBES, 'Does a “maybe” count as an approval?') : asking(RANKS);
    case 'column':
      return asking(offered.map((title) => [title, /^\d+$/.test(title) ? `Column ${title}` : title]));
    case 'headerRows':
      return asking([['0', 'Yes, the file has no header']]);
    case 'weightColumn':
      return asking(
        offered.map((title) => [title, title === 'none' ? 'No, all weigh the same' : `Yes, by “${title}”`]),
      );
    case 'voterColumn':
      return asking(offered.map((title) => [title, title === 'none' ? 'No, it holds votes' : `Yes, “${title}” does`]));
    default: {
      const fixed = OPTIONS[option].answers?.filter(([value]) => !choice || offered.includes(value));
      return asking(fixed ?? offered.map((value) => [value, value]));
    }
  }
}

const MAYBES: Answer[] = [
  ['1', 'No, count only yes'],
  ['2', 'Yes, count yes and maybe'],
];

const RANKS: Answer[] = [
  ['1', 'Only the first'],
  ['2', 'The first two'],
  ['3', 'The first three'],
  ['all', 'All that the voter chose'],
];
