import { createRequire } from 'node:module';

/** A package that loads at its first use. Few files need it, and loading it would slow every start of the command. */
export function onDemand<Package>(name: string): () => Package {
  let loaded: Package | undefined;
  return () => (loaded ??= createRequire(import.meta.url)(name) as Package);
}
