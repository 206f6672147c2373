// The reader's options and refusals, as questions for someone who has never seen the API.
import type { ReadingOptions } from '../src/formats/options.js';
import { placedMessage, type ApiError } from './api.js';
import { optionsInCure, t, withoutCure } from './words.js';

export type ReadingOption = keyof ReadingOptions;

const DIVIDERS = ['comma', 'semicolon', 'tab', 'bar'];

/** The values of the options that have only a few. */
const FIXED_VALUES: Partial<Record<ReadingOption, string[]>> = {
  repeatedVoters: ['last', 'first', 'all'],
  unlisted: ['add', 'ignore'],
  separator: [...DIVIDERS, 'space', 'none'],
  votersAcross: ['true', 'false'],
  decimal: ['point', 'comma'],
  delimiter: DIVIDERS,
  agree: ['1', '-1'],
};

/** An option's few values, each with its words. */
export function fixedAnswers(option: ReadingOption): [value: string, text: string][] | undefined {
  return FIXED_VALUES[option]?.map((value) => [value, answerText(option, value)]);
}

function answerText(option: ReadingOption, value: string): string {
  if (option === 'agree') return t('page-answer-agree', { isExport: value === '1' });
  if (option === 'column' && /^\d+$/.test(value)) return t('page-column-number', { place: value });
  if (option === 'separator' || option === 'delimiter') return t('page-answer-divider', { value });
  if (option === 'votersAcross') return t('page-answer-across', { isAcross: value === 'true' });
  if (option === 'repeatedVoters') return t('page-answer-repeated', { value });
  if (option === 'unlisted') return t('page-answer-unlisted', { value });
  if (option === 'decimal') return t('page-answer-decimal', { value });
  if (option === 'approveTop') return t('page-answer-ranks', { value });
  if (option === 'weightColumn')
    return value === 'none' ? t('page-answer-no-weights') : t('page-answer-weights', { title: value });
  if (option === 'voterColumn')
    return value === 'none' ? t('page-answer-no-voters') : t('page-answer-voters', { title: value });
  return option === 'headerRows' ? t('page-answer-no-header') : value;
}

/** The value of an option, from the text of its control. */
export function withOption(option: ReadingOption, text: string): ReadingOptions {
  if (option === 'votersAcross' && text) return { votersAcross: text === 'true' };
  const isNumber = ['approveTop', 'headerLine', 'headerRows', 'agree'].includes(option) && /^-?\d+$/.test(text);
  return { [option]: isNumber ? Number(text) : text || undefined };
}

export interface ReadingQuestion {
  option: ReadingOption;
  text: string;
  answers: { text: string; change: ReadingOptions }[];
}

/** The options that the page can ask about. */
const QUESTIONS = {
  column: 'page-ask-column',
  sheet: 'page-ask-sheet',
  approveTop: 'page-ask-ranks',
  approveMarks: 'page-ask-marks',
  voterColumn: 'page-ask-voters',
  weightColumn: 'page-ask-weights',
  repeatedVoters: 'page-ask-repeated',
  unlisted: 'page-ask-unlisted',
  separator: 'page-ask-separator',
  decimal: 'page-ask-decimal',
  ignoreRows: 'page-ask-row',
  headerRows: 'page-ask-header',
  votersAcross: 'page-ask-across',
} as const;

const isAskable = (option = ''): option is keyof typeof QUESTIONS => Object.hasOwn(QUESTIONS, option);

/** What the reader found, to stand under the question. Some refusals are nothing but their cure. */
export function findingOf(error: ApiError): string {
  return withoutCure(error.said) && withoutCure(placedMessage(error));
}

/** The question that settles a refusal, if an answer can. */
export function questionOf(
  { said, fault: { choice } }: ApiError,
  options: ReadingOptions,
): ReadingQuestion | undefined {
  // The candidate sheet is no reading option: it has a control of its own.
  const option = choice?.option ?? optionsInCure(said).find((field) => field !== 'candidates');
  if (!isAskable(option)) return undefined;
  const text = t(QUESTIONS[option]);
  const offered = choice?.values ?? [];
  if (option === 'approveMarks') return { option, text, answers: [] };
  if (option === 'ignoreRows') {
    const { ignoreRows = [] } = options;
    const leaving = offered.map((label) => ({
      text: t('page-answer-leave-row'),
      change: { ignoreRows: [...ignoreRows, label] },
    }));
    return { option, text, answers: [...leaving, { text: t('page-answer-count-row'), change: { ignoreRows } }] };
  }
  if (option === 'approveTop' && choice) {
    const answers = [1, 2].map((approveTop) => ({
      text: t('page-answer-maybe', { approveTop }),
      change: { approveTop },
    }));
    return { option, text: t('page-ask-maybe'), answers };
  }
  const fixed = FIXED_VALUES[option]?.filter((value) => !choice || offered.includes(value));
  const values =
    option === 'approveTop' ? ['1', '2', '3', 'all'] : option === 'headerRows' ? ['0'] : (fixed ?? offered);
  const answers = values.map((value) => ({ text: answerText(option, value), change: withOption(option, value) }));
  return answers.length > 0 ? { option, text, answers } : undefined;
}
