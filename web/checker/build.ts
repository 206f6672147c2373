import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { inWords } from '../../messages/render.js';
import { THEME } from '../../report/theme.js';
import { CHECKER_STYLE } from './style.js';

/** All that the page may hold: the checker, the messages with the library that renders them, and its own files. */
const ALLOWED = [/^(checker|messages|web\/checker)\//, /node_modules\/(intl-messageformat|@formatjs|tslib)\//];

/** Not minified, so that an auditor can read it. */
async function bundle(entry: string): Promise<string> {
  const { outputFiles, metafile } = await build({
    entryPoints: [`web/checker/${entry}`],
    bundle: true,
    write: false,
    metafile: true,
    target: 'es2023',
  });
  const strangers = Object.keys(metafile.inputs).filter((path) => !ALLOWED.some((pattern) => pattern.test(path)));
  if (strangers.length > 0) throw new Error(`The checker must not hold ${strangers.join(', ')}.`);
  const [{ text }] = outputFiles;
  if (/<!--|<\/?(script|style)/i.test(text)) throw new Error(`${entry} holds markup that would break the page.`);
  return `\n${text}`;
}

const style = THEME + CHECKER_STYLE + readFileSync('web/checker/my-ballot.css', 'utf8');
const [main, worker] = await Promise.all(['main.ts', 'worker.ts'].map(bundle));
const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
const policy = `default-src 'none'; script-src ${hashOf(main)}; style-src ${hashOf(style)}; worker-src blob:; img-src data:; base-uri 'none'; form-action 'none'`;
const parts: Record<string, string> = {
  policy: `<meta http-equiv="Content-Security-Policy" content="${policy}" />`,
  style: `<style>${style}</style>`,
  scripts: `<script type="text/plain" id="checker">${worker}</script>\n<script>${main}</script>`,
};
const template = readFileSync('web/checker/template.html', 'utf8');
// The page has words before its script runs, and where none may.
const inEnglish = template.replace(/data-says="([\w-]+)">/g, '$&<!-- $1 -->');
mkdirSync('dist', { recursive: true });
writeFileSync(
  'dist/checker.html',
  inEnglish.replace(/<!-- ([\w-]+) -->/g, (_, name: string) => parts[name] ?? inWords({ code: name, data: {} })),
);
