import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import { build, type Plugin } from 'esbuild';
import { inWords } from '../../messages/render.js';
import * as schemas from '../../openapi/record.js';
import { AJV_OPTIONS } from '../../openapi/validate.js';
import { THEME } from '../theme.js';
import { CHECKER_STYLE } from './style.js';

/** All that the checker may hold. The solvers, the search and the code that elects are not among it. */
const ALLOWED = [
  /^src\/(election|axioms|rules|requirements|proofs)\//,
  /^src\/[\w-]+\.ts$/,
  /^operations\/records\/(check|unrecordable|report)\.ts$/,
  /^openapi\/validate\.ts$/,
  /^web\/checker\//,
  /^web\/report\/record-in\.ts$/,
  /^generated:/,
  /^messages\//,
  /node_modules\/(@noble\/hashes|intl-messageformat|@formatjs|tslib)\//,
];

/** Ajv compiles with eval, which the page's policy forbids. So the service's own validator is compiled here. */
function generatedModules(): Record<string, string> {
  const ajv = new Ajv({ ...AJV_OPTIONS, code: { source: true, esm: true } });
  const titles = Object.entries(schemas).map(([name]) => `export const ${name} = '${name}';`);
  return {
    'record-validator': standalone.default(ajv, ajv.compile(schemas.ElectionRecord)),
    'schema-names': titles.join('\n'),
    ajv: `import validator from 'record-validator';
      export class Ajv {
        compile(name) {
          if (name !== 'ElectionRecord') throw new Error('The checker has no validator for ' + name);
          return validator;
        }
      }`,
  };
}

const precompiled: Plugin = {
  name: 'precompiled',
  setup(bundler) {
    const [modules, namespace] = [generatedModules(), 'generated'];
    bundler.onResolve({ filter: /^(ajv|record-validator)$/ }, ({ path }) => ({ path, namespace }));
    bundler.onResolve({ filter: /\/openapi\/record\.js$/ }, () => ({ path: 'schema-names', namespace }));
    bundler.onLoad({ filter: /./, namespace }, ({ path }) => ({ contents: modules[path], resolveDir: '.' }));
  },
};

/** Not minified, so that an auditor can read it. */
async function bundle(entry: string): Promise<string> {
  const { outputFiles, metafile } = await build({
    entryPoints: [`web/checker/${entry}`],
    bundle: true,
    write: false,
    metafile: true,
    target: 'es2023',
    alias: { 'node:crypto': './web/checker/crypto.ts' },
    plugins: [precompiled],
  });
  const strangers = Object.keys(metafile.inputs).filter((path) => !ALLOWED.some((pattern) => pattern.test(path)));
  if (strangers.length > 0) throw new Error(`The checker must not hold ${strangers.join(', ')}.`);
  const [{ text }] = outputFiles;
  if (/<!--|<\/?(script|style)/i.test(text)) throw new Error(`${entry} holds markup that would break the page.`);
  return `\n${text}`;
}

const style = THEME + CHECKER_STYLE;
const [main, worker] = await Promise.all(['main.ts', 'worker.ts'].map(bundle));
const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
const policy = `default-src 'none'; script-src ${hashOf(main)}; style-src ${hashOf(style)}; worker-src blob:; img-src data:; base-uri 'none'; form-action 'none'`;
const parts: Record<string, string> = {
  policy: `<meta http-equiv="Content-Security-Policy" content="${policy}" />`,
  style: `<style>${style}</style>`,
  scripts: `<script type="text/plain" id="checker">${worker}</script>\n<script>${main}</script>`,
};
const template = readFileSync('web/checker/template.html', 'utf8');
mkdirSync('dist', { recursive: true });
writeFileSync(
  'dist/checker.html',
  template.replace(/<!-- ([\w-]+) -->/g, (_, name: string) => parts[name] ?? inWords({ code: name, data: {} })),
);
