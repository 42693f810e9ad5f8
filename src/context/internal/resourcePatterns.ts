import { existsSync, readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { FileSystemResource } from '../core/io/FileSystemResource.js';
import type { Resource } from '../core/io/Resource.js';
import { classPathFolders } from './classPath.js';
import { LogFactory } from '../../lang/LogFactory.js';

const WILDCARDS = new Map([
  ['**/', '(?:[^/]+/)*'],
  ['**', '.*'],
  ['*', '[^/]*'],
  ['?', '[^/]'],
]);

/** The resources at a location, which may start with `classpath*:` and hold `?`, `*` and `**`. Matches are sorted by path. */
export function resourcesAt(location: string, getResource: (location: string) => Resource, optional = false): Resource[] {
  const everywhere = location.startsWith('classpath*:');
  const plain = location.replace(/^classpath\*:/, 'classpath:');
  const wildcard = plain.search(/[*?]/);
  if (wildcard < 0 && !everywhere) return [getResource(plain)];
  const fixed = wildcard < 0 ? plain : plain.slice(0, wildcard);
  const base = plain.slice(0, Math.max(fixed.lastIndexOf('/'), fixed.indexOf(':')) + 1);
  const rest = plain.slice(base.length);
  const pattern = new RegExp(`^${rest.replace(/\*\*\/?|[^\w/]/g, (part) => WILDCARDS.get(part) ?? `\\${part}`)}$`);
  const root = getResource(base === '' || base.endsWith(':') ? `${base}./` : base);
  const folders = new Set(
    [
      ...(root.exists() ? [join(root.getFile(), '.')] : []),
      ...(everywhere ? classPathFolders().map((folder) => join(folder, base.slice('classpath:'.length), '.')) : []),
    ].map((folder) => folder.replace(/(?<=.)[\\/]$/, '')),
  );
  const found = [...folders].filter(existsSync).flatMap((folder) =>
    readdirSync(folder, { recursive: /\/|\*\*/.test(rest), encoding: 'utf8' })
      .filter((path) => pattern.test(path.replaceAll(sep, '/')))
      .sort()
      .map((path) => new FileSystemResource(join(folder, path))),
  );
  if (found.length === 0 && !optional) LogFactory.getLog('vernal.context.core.io').warn(`No file matches ${location}`);
  return found;
}
