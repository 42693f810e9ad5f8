import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';

export interface OwnPackage {
  readonly folder: string;
  readonly manifest: { readonly version: string; readonly devDependencies: Readonly<Record<string, string>> };
}

/** The copy of the package that is running. */
export function ownPackage(): OwnPackage {
  const file = createRequire(import.meta.url).resolve('vernal/package.json');
  return { folder: dirname(file), manifest: JSON.parse(readFileSync(file, 'utf8')) as OwnPackage['manifest'] };
}
