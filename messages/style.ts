/** A language other than English, with its sentences for what can be published. */
export interface Translation {
  tag: string;
  sentences: Readonly<Record<string, string>>;
}

/** How one surface shows options, names and figures. A `Part` is a piece of rich text, such as an element. */
export interface Style<Part = never> {
  /** A sentence may differ by `{surface, select, command {…} …}`, or by `isForVoters` for the page and the report. */
  surface: 'api' | 'command' | 'page' | 'report';
  /** Without one, and for a sentence that it lacks, the words are English. */
  translation?: Translation;
  /** Whether a budget was counted. A sentence may select on it. */
  forBudget?: boolean;
  /** What people call the candidate with this id. Without a name, the id is shown in quotes. */
  nameOf?: (id: string) => string | undefined;
  /** A field of a request, as this surface calls it: `"approveTop"`, `--approve-top` or a control's label. */
  option: (field: string) => string | Part;
  /** An exact decimal. */
  figure: (decimal: string) => string;
  /** An exact amount. By default, a bare figure. */
  money?: (decimal: string) => string;
  /** A date such as "2027-03-14". Other text is left as it is. */
  day?: (text: string) => string;
  quote: (text: string) => string;
  /** Keeps a right-to-left mark in users' text from reversing the rest of the sentence. */
  isolate: (text: string) => string | Part;
  /** Rich text, such as `<b>…</b>`. A tag that is not listed shows just its content. */
  tags?: Record<string, (content: (string | Part)[]) => string | Part | (string | Part)[]>;
}

const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202a-\u202e\u2066-\u2069\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** The text's own isolates go, since one of them could close ours. */
export const withoutIsolates = (text: string): string => text.replace(/[\u2066-\u2069]/g, '');

/** A decimal with thousands marks. Every digit is kept. */
export function grouped(decimal: string): string {
  const [whole, fraction] = decimal.split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
}

/** The English of the API's answers. The other surfaces start from it. */
export const API_STYLE: Style = {
  surface: 'api',
  option: (field) => `"${field}"`,
  figure: (decimal) => decimal,
  quote: (text) => JSON.stringify(text),
  isolate: (text) => (RIGHT_TO_LEFT.test(text) ? `\u2068${withoutIsolates(text)}\u2069` : text),
};
