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

  clear(): void {
    this.show('');
  }
}
