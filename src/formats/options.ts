export const DELIMITERS = { comma: ',', semicolon: ';', tab: '\t', bar: '|' } as const;

export type DelimiterName = keyof typeof DELIMITERS;

/** What the caller can say about a file, where the file cannot. openapi/import.ts describes each. */
export interface ReadingOptions {
  format?: string;
  encoding?: string;
  approveTop?: number | 'all';
  column?: string;
  sheet?: string;
  delimiter?: DelimiterName;
  separator?: DelimiterName | 'space' | 'none';
  decimal?: 'point' | 'comma';
  voterColumn?: string;
  weightColumn?: string;
  sittingColumn?: string;
  ignoreColumns?: string[];
  candidateColumns?: string[];
  choiceColumns?: string[];
  votersAcross?: boolean;
  approveMarks?: string[];
  headerLine?: number;
  headerRows?: number;
  ignoreRows?: string[];
  repeatedVoters?: 'first' | 'last' | 'all';
  unlisted?: 'add' | 'ignore';
  agree?: 1 | -1;
}
