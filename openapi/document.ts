import { createRequire } from 'node:module';

export const { version, description, license } = createRequire(import.meta.url)('#package') as Record<string, string>;

type Json = Record<string, unknown>;

/** Moves each schema that has a title to `components`, so that generated clients get named types. */
export function withNamedSchemas<Document extends object>(document: Document): Document {
  const schemas: Json = {};
  const hoist = (node: unknown): unknown => {
    if (Array.isArray(node)) return node.map(hoist);
    if (typeof node !== 'object' || node === null) return node;
    const entries = Object.entries(node as Json).map(([key, value]) => [
      key,
      key.startsWith('example') ? value : hoist(value),
    ]);
    const copy = Object.fromEntries(entries) as Json;
    if (typeof copy.title !== 'string') return copy;
    schemas[copy.title] ??= copy;
    return { $ref: `#/components/schemas/${copy.title}` };
  };
  const { paths, components } = document as { paths: Json; components?: Json };
  return { ...document, paths: hoist(paths), components: { ...components, schemas } };
}
