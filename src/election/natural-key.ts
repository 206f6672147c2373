/** "c9" before "c10", with case and accents as the last resort. No locale is used, since locales differ by machine. */
export function naturalKey(id: string): string {
  const letters = id.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  return letters.replace(/\d+/g, (digits) => {
    const number = digits.replace(/^0+/, '');
    return String(number.length).padStart(4, '0') + number;
  });
}
