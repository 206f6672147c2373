import { readdirSync } from 'node:fs';

const FOLDERS = ['bin', 'messages', 'openapi', 'operations', 'report', 'routes', 'src', 'web', 'workers'];

/** The product's TypeScript. The kernel is AssemblyScript, a program of its own. */
export function sourceFiles(): string[] {
  const files = FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`),
  );
  return ['index.ts', ...files].filter((file) => /\.tsx?$/.test(file) && !file.startsWith('src/groups/search/kernel/'));
}
