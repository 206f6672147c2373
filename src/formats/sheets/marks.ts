/** A cross says yes on a ballot paper, and no beside a tick. `void` is an election office's word for no vote. */
export type MarkMeaning = 'yes' | 'tick' | 'cross' | 'maybe' | 'no' | 'void';

const WORDS: Record<MarkMeaning, string> = {
  yes:
    '1,yes,y,true,ok,approve,approved,for,checked,selected,ja,oui,sí,si,sì,sim,tak,ano,igen,kyllä,evet,да,так,はい,是,' +
    'wahr,vrai,verdadero,prawda',
  tick: '✓,✔,☑,✅,👍',
  cross: 'x,×,✗,✘,✖,☒,❌',
  maybe:
    'maybe,(ok),(yes),if need be,ifneedbe,under reserve,si nécessaire,peut-être,unter vorbehalt,vielleicht,' +
    'en caso de ser necesario,quizás,quizá,tal vez,se necessario,forse,indien nodig,misschien,talvez,może,❔,❓',
  no:
    ',0,-,–,no,n,false,against,abstain,unchecked,not selected,n/a,no opinion,no answer,unknown,☐,👎,nein,nee,non,não,' +
    'nie,ne,nej,nei,nem,ei,hayır,нет,ні,いいえ,否,falsch,faux,falso,fałsz,nicht gewählt,unbekannt,inconnu',
  void: 'undervote,overvote,undervotes,overvotes',
};

const MEANINGS = new Map(
  Object.entries(WORDS).flatMap(([meaning, words]) => words.split(',').map((word) => [word, meaning as MarkMeaning])),
);

export function meaningOf(cell: string): MarkMeaning | undefined {
  return MEANINGS.get(cell) ?? MEANINGS.get(plainMark(cell));
}

/** Whether a cell says yes. Undefined when it says neither yes nor no. */
export function markOf(cell: string): boolean | undefined {
  const meaning = meaningOf(cell);
  return meaning === undefined || meaning === 'maybe' ? undefined : meaning !== 'no' && meaning !== 'void';
}

/** The place that a cell such as "2" or "2nd" gives, from 1. */
export function rankOf(cell: string): number | undefined {
  const rank = /^([1-9]\d{0,2})(\.0*|(st|nd|rd|th)( choice)?)?$/i.exec(cell)?.[1];
  return rank === undefined ? undefined : Number(rank);
}

/** The same for marks that differ only in how they were typed, or in how much of the oval Dominion found filled. */
export function plainMark(cell: string): string {
  return cell.toLowerCase().replace(/(?<=^\d)([.,]0+| \(\d+%\))$|\ufe0f$/, '');
}
