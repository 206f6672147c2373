import { say, type Message } from '../../../messages/message.js';
import type { ReadingOptions } from '../options.js';

/** What a reading takes the file to be, in words that need no option's name. */
export function describeReading(options: ReadingOptions): Message[] {
  const { sheet, column, candidateColumns, choiceColumns, votersAcross, headerRows, voterColumn, weightColumn } =
    options;
  const { separator, approveMarks, approveTop, ignoreRows, repeatedVoters, unlisted, decimal, agree } = options;
  return [
    sheet !== undefined && say('reading-sheet', { sheet }),
    votersAcross !== undefined && say('reading-across', { votersAcross }),
    headerRows !== undefined && say('reading-header', { count: headerRows }),
    options.format === 'approval-rows' && say('reading-row-for-each-choice'),
    voterColumn === 'none'
      ? say('reading-no-voters')
      : voterColumn !== undefined && say('reading-voters', { title: voterColumn }),
    column !== undefined && say('reading-question', { title: column }),
    candidateColumns && say('reading-candidates', { titles: candidateColumns }),
    candidateColumns && options.ignoreColumns && say('table-ignored-columns', { titles: options.ignoreColumns }),
    choiceColumns && say('reading-choices', { titles: choiceColumns }),
    weightColumn === 'none'
      ? say('table-unweighted')
      : weightColumn !== undefined && say('table-weight-column', { title: weightColumn }),
    separator && say('reading-separator', { separator }),
    decimal && say('reading-decimal', { decimal }),
    approveMarks && say('reading-marks', { marks: approveMarks }),
    approveTop === 'all'
      ? say('reading-all-ranks')
      : approveTop !== undefined && say('reading-top-ranks', { count: approveTop }),
    ignoreRows &&
      (ignoreRows.length > 0 ? say('reading-without-rows', { labels: ignoreRows }) : say('reading-all-rows')),
    repeatedVoters && say('reading-repeated', { repeatedVoters }),
    unlisted && say('reading-unlisted', { unlisted }),
    agree && say('reading-agree', { agree }),
  ].filter((said) => typeof said === 'object');
}
