const WIDTH = 30;

/** One line on standard error that rewrites itself. It shows only on a terminal. */
export class ProgressLine {
  show(text: string): void {
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
  }

  bar(label: string, fraction: number): void {
    const filled = Math.round(WIDTH * fraction);
    this.show(`${label} ${'█'.repeat(filled)}${'░'.repeat(WIDTH - filled)} ${Math.floor(100 * fraction)}%`);
  }

  /** Shows a text for as long as some work takes. */
  during<T>(text: string, work: () => T): T {
    this.show(text);
    try {
      return work();
    } finally {
      this.clear();
    }
  }

  clear(): void {
    this.show('');
  }
}
