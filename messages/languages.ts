import type { published } from './en/published/index.js';
import { API_STYLE, grouped, type Style, type Translation } from './style.js';
import { de } from './translations/de.js';
import { es } from './translations/es.js';
import { fr } from './translations/fr.js';
import { pl } from './translations/pl.js';

interface Language {
  /** What it calls itself. */
  name: string;
  /** For `Intl`, which knows its plurals, figures, money and dates. */
  locale: string;
  quotes: [opening: string, closing: string];
  sentences?: Record<keyof typeof published, string>;
}

/** The languages of the result, the report and the offline checker. */
export const LANGUAGES = {
  en: { name: 'English', locale: 'en-GB', quotes: ['“', '”'] },
  de: { name: 'Deutsch', locale: 'de', quotes: ['„', '“'], sentences: de },
  fr: { name: 'Français', locale: 'fr', quotes: ['«\u00a0', '\u00a0»'], sentences: fr },
  es: { name: 'Español', locale: 'es', quotes: ['«', '»'], sentences: es },
  pl: { name: 'Polski', locale: 'pl', quotes: ['„', '”'], sentences: pl },
} satisfies Record<string, Language>;

export type LanguageTag = keyof typeof LANGUAGES;

export const LANGUAGE_TAGS = Object.keys(LANGUAGES) as LanguageTag[];

const TRANSLATIONS = new Map<string, Translation | undefined>(
  Object.entries<Language>(LANGUAGES).map(([tag, { locale, sentences }]) => [
    tag,
    sentences && { tag: locale, sentences },
  ]),
);

/** The first of a reader's preferences, such as "de-CH", that Justify speaks. */
export function preferredLanguage(preferences: readonly string[]): LanguageTag {
  const tags = preferences.map((preference) => preference.split('-')[0].toLowerCase());
  return tags.find((tag): tag is LanguageTag => Object.hasOwn(LANGUAGES, tag)) ?? 'en';
}

/** The part of a style that a language and a currency decide. */
export type LocalStyle = Required<Pick<Style, 'figure' | 'money' | 'day' | 'quote'>> & Pick<Style, 'translation'>;

export function localStyle(tag: LanguageTag, currency?: string): LocalStyle {
  const { locale, quotes } = LANGUAGES[tag];
  const figure = tag === 'en' ? grouped : figuresIn(locale);
  return {
    translation: TRANSLATIONS.get(tag),
    figure,
    money: moneyIn(locale, figure, currency),
    day: (text) => dayIn(locale, text),
    quote: (text) => quotes[0] + text + quotes[1],
  };
}

/** `Intl` would round a long fraction, so it gets only the whole part. */
function figuresIn(locale: string): LocalStyle['figure'] {
  const format = new Intl.NumberFormat(locale);
  const [, { value: point }] = format.formatToParts(0.5);
  return (decimal) => {
    const [, sign, whole, fraction] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(decimal) ?? [];
    return whole ? sign + format.format(BigInt(whole)) + (fraction ? point + fraction : '') : decimal;
  };
}

/** A currency's code becomes its sign, where the language puts that. Any other name follows the amount as it is. */
function moneyIn(locale: string, figure: LocalStyle['figure'], currency?: string): LocalStyle['money'] {
  const amount = (decimal: string): string => figure(/\.\d$/.test(decimal) ? `${decimal}0` : decimal);
  if (currency === undefined) return amount;
  if (!/^[A-Z]{3}$/.test(currency)) return (decimal) => `${amount(decimal)}\u00a0${API_STYLE.isolate(currency)}`;
  const parts = new Intl.NumberFormat(locale, { style: 'currency', currency, maximumFractionDigits: 0 }).formatToParts(
    1,
  );
  return (decimal) => parts.map(({ type, value }) => (type === 'integer' ? amount(decimal) : value)).join('');
}

function dayIn(locale: string, text: string): string {
  const date = new Date(`${text}T00:00:00Z`);
  if (Number.isNaN(date.getTime()) || date.toISOString().slice(0, 10) !== text) return text;
  return date.toLocaleDateString(locale, { dateStyle: 'long', timeZone: 'UTC' });
}
