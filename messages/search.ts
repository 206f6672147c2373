const bare = (text: string): string =>
  text.toLowerCase().normalize('NFKD').replace(/\p{M}/gu, '').replaceAll('ł', 'l').replaceAll('ß', 'ss');

/** Says whether a text holds every word of a search, whatever its capitals and accents. So "lodz" finds "Łódź". */
export function searchFor(search: string): (text: string) => boolean {
  const words = bare(search).split(/\s+/);
  return (text) => {
    const searched = bare(text);
    return words.every((word) => searched.includes(word));
  };
}
