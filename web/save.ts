import { t } from './words.js';

/** Hands a file to the browser's downloads. */
export function save(name: string, content: Blob): void {
  const link = Object.assign(document.createElement('a'), { download: name, href: URL.createObjectURL(content) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function saveJson(name: string, value: unknown): void {
  save(name, new Blob([JSON.stringify(value)], { type: 'application/json' }));
}

/** Browsers have no clipboard on plain HTTP, so there the text is saved instead. Returns what happened, in words. */
export async function copy(text: string, fileName: string): Promise<string> {
  try {
    await navigator.clipboard.writeText(text);
    return t('page-copied');
  } catch {
    save(fileName, new Blob([text]));
    return t('page-no-clipboard', { fileName });
  }
}
