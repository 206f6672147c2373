const IN_ENGLISH = [
  'nota|n\\.o\\.t\\.a|r\\.o\\.n|none|nobody|no ?one|no candidates?|no confidence|against all',
  'none of (the above|these|them|those)( candidates)?|none of the (candidates|nominees|options)',
  're-?open nominations|further discussion|abstain|abstention|blank( vote)?|leave (the seats? )?(empty|vacant)',
];
const IN_OTHER_LANGUAGES = [
  'niemand|keine[rn]?( davon| der .*)?|enthaltung',
  'personne|aucune?( de.*)?|vote blanc',
  'nadie|ningun[oa]( de .*)?|voto en blanco',
  'nikt|żaden( z .*)?|nessuno( d.*)?|geen van .*',
];
const NOBODY = new RegExp(`^(${[...IN_ENGLISH, ...IN_OTHER_LANGUAGES].join('|')})$`, 'i');

/** Whether a name on a ballot seems to stand for no person, such as "None of the above". */
export function meansNobody(name: string): boolean {
  // "Ron" is a name, and "RON" asks to reopen the nominations.
  if (name === 'RON') return true;
  if (name.length > 80) return false;
  const words = name.replace(/(?<=\S)\s*\(.*\)$/, '').replace(/[\s_]+|(?<!^re)-/gi, ' ');
  return NOBODY.test(words.replace(/^\P{L}+|\P{L}+$/gu, ''));
}
