import { posix } from 'node:path';
import type { Limits } from '../../limits.js';
import { inflate } from '../zip.js';
import { notAWorkbook, unescaped, visitXml } from './xml.js';

/** What the sheets of an .xlsx file share. */
export interface Workbook {
  /** Those with cells, so not a chart's own tab. */
  tabs: { name: string; xml: Uint8Array }[];
  strings: string[];
  /** Whether each style shows a number as a date or a time. */
  isDate: boolean[];
  /** The number that stands for 1 January 1970. */
  epoch: number;
  /** Its writer left the formulas for a spreadsheet to work out. */
  isUncalculated: boolean;
}

/** The ranges of the built-in number formats that are dates or times. */
const DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];

export function openWorkbook(bytes: Uint8Array, limits: Limits): Workbook {
  const keyOf = (path: string): string => path.replaceAll('\\', '/').toLowerCase();
  const entries = inflate(bytes, limits, (name) => /\.(xml|rels)$/i.test(name));
  const parts = new Map([...entries].map(([name, part]) => [keyOf(name), part]));
  if (!parts.has('xl/workbook.xml')) throw notAWorkbook();

  const relations = new Map<string | undefined, { type: string; part?: Uint8Array }>();
  visitXml(parts.get('xl/_rels/workbook.xml.rels'), {
    open(_, attribute) {
      const part = parts.get(keyOf(posix.resolve('/xl', attribute('Target') ?? '').slice(1)));
      relations.set(attribute('Id'), { type: posix.basename(attribute('Type') ?? ''), part });
    },
  });
  const shared = (type: string): Uint8Array | undefined =>
    [...relations.values()].find((relation) => relation.type === type)?.part ?? parts.get(keyOf(`xl/${type}.xml`));

  const workbook: Workbook = {
    tabs: [],
    strings: stringsIn(shared('sharedStrings')),
    isDate: dateStylesIn(shared('styles')),
    epoch: 25_569,
    isUncalculated: false,
  };
  const isSet = (flag?: string): boolean => flag === '1' || flag === 'true';
  const seen = new Set<Uint8Array>();
  visitXml(parts.get('xl/workbook.xml'), {
    open(tag, attribute) {
      if (tag === 'workbookPr' && isSet(attribute('date1904'))) workbook.epoch = 24_107;
      if (tag === 'calcPr') workbook.isUncalculated = isSet(attribute('fullCalcOnLoad'));
      if (tag !== 'sheet') return;
      const { type = 'worksheet', part } = relations.get(attribute('id')) ?? {};
      if (type !== 'worksheet') return;
      if (!part || seen.has(part)) throw notAWorkbook();
      seen.add(part);
      workbook.tabs.push({ name: unescaped(attribute('name') ?? ''), xml: part });
    },
  });
  return workbook;
}

function stringsIn(part: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  // `rPh` holds a guide to pronunciation, which is no part of the text.
  let runs = '';
  let isPhoneticGuide = false;
  visitXml(part, {
    open(tag) {
      if (tag === 'si') {
        runs = '';
        isPhoneticGuide = false;
      }
      if (tag === 'rPh') isPhoneticGuide = true;
    },
    close(tag, text) {
      if (tag === 't' && !isPhoneticGuide) runs += text;
      if (tag === 'si') strings.push(unescaped(runs));
    },
  });
  return strings;
}

function dateStylesIn(part: Uint8Array | undefined): boolean[] {
  const custom = new Map<number, boolean>();
  const styles: boolean[] = [];
  let isCellStyle = false;
  visitXml(part, {
    open(tag, attribute) {
      if (tag === 'cellXfs') isCellStyle = true;
      const id = Number(attribute('numFmtId'));
      if (tag === 'numFmt') {
        const code = (attribute('formatCode') ?? '').slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
        custom.set(id, /[dmyhs]/i.test(code) && !/general|standard|#|(?<![.0])0/i.test(code));
      } else if (tag === 'xf' && isCellStyle) {
        styles.push(custom.get(id) ?? DATE_FORMATS.some(([first, last]) => id >= first && id <= last));
      }
    },
    close: (tag) => tag === 'cellXfs',
  });
  return styles;
}
