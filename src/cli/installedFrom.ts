import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

interface Records {
  readonly packages?: Record<string, { resolved?: string } | undefined>;
  readonly dependencies?: Record<string, string | undefined>;
  readonly devDependencies?: Record<string, string | undefined>;
}

/**
 * A dependency on the package in this folder: the git URL, tarball or folder that it came from, or else the folder itself.
 * Never a version, which would fetch whatever the npm registry has under that name.
 */
export function installedFrom(folder: string): string {
  const project = dirname(dirname(folder));
  if (basename(dirname(folder)) === 'node_modules') {
    const name = basename(folder);
    const manifest = recordsIn(join(project, 'package.json'));
    const declared = manifest.dependencies?.[name] ?? manifest.devDependencies?.[name] ?? '';
    const resolved =
      recordsIn(join(project, 'node_modules/.package-lock.json')).packages?.[`node_modules/${name}`]?.resolved ?? '';
    if (/^git[+:]/.test(resolved)) return withoutCredentials(resolved);
    if (/^(git[+:]|(github|gitlab|bitbucket|https?):)/.test(declared)) return withoutCredentials(declared);
    const local = [resolved, declared].filter((each) => each.startsWith('file:')).map((each) => resolve(project, each.slice(5)));
    return `file:${local.find((path) => existsSync(path)) ?? folder}`;
  }
  return `file:${folder}`;
}

function withoutCredentials(url: string): string {
  return url.replace(/^((?:git\+)?https?:\/\/)[^/]*@/, '$1');
}

/** Another package manager may have left no such file, or another kind. */
function recordsIn(file: string): Records {
  try {
    return (JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')) as Records | null) ?? {};
  } catch {
    return {};
  }
}
