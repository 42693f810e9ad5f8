import { realpathSync, statSync } from 'node:fs';
import { basename, normalize, sep } from 'node:path';
import type { Resource } from '../../../../context/core/io/Resource.js';

export interface StaticFile {
  readonly path: string;
  readonly name: string;
  readonly size: number;
  readonly modified: number;
}

/** Plain names only: no dot segment, backslash, drive, control character or private folder, even after another decoding. */
function isPlain(path: string): boolean {
  // eslint-disable-next-line no-control-regex
  if (/[\\:\0-\x1f]|%(2e|2f|5c|25)|WEB-INF|META-INF/i.test(path)) return false;
  return path.split('/').every((segment) => segment !== '' && segment !== '.' && segment !== '..');
}

/** The regular file at this decoded, relative path in the first location that has one. A link that leads out counts as absent. */
export function findFile(locations: readonly Resource[], path: string): StaticFile | null {
  if (!isPlain(path)) return null;
  for (const location of locations) {
    try {
      const resource = location.createRelative(path);
      if (!resource.exists()) continue;
      // A class path location may be several folders, so the folder is worked out from the file.
      const file = resource.getFile();
      const suffix = sep + normalize(path);
      const folder = file.slice(0, -suffix.length);
      const real = realpathSync(file);
      const realFolder = realpathSync(folder);
      if (!file.endsWith(suffix) || !real.startsWith(realFolder + sep)) continue;
      // macOS and Windows open a file under other spellings too, which its security rule does not match. Only `native` corrects them.
      if (realpathSync.native(file) !== realpathSync.native(folder) + real.slice(realFolder.length)) continue;
      const status = statSync(real);
      if (status.isFile()) return { path: real, name: basename(file), size: status.size, modified: Math.trunc(status.mtimeMs) };
    } catch {
      // A name that the file system refuses, such as one that is too long, names no file.
    }
  }
  return null;
}
