// What a location in spring.config.* stands for.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MapPropertySource } from '../../../context/core/env/MapPropertySource.js';
import { ByteArrayResource } from '../../../context/core/io/ByteArrayResource.js';
import { FileSystemResource } from '../../../context/core/io/FileSystemResource.js';
import type { Resource } from '../../../context/core/io/Resource.js';
import type { ResourceLoader } from '../../../context/core/io/ResourceLoader.js';
import { loadPropertySources } from '../../../context/internal/propertyFiles.js';
import { Assert } from '../../../lang/Assert.js';

/** Of several in one folder, the last wins. */
const EXTENSIONS = ['.yaml', '.yml', '.properties'];

/** A file, or something like one, that holds configuration. */
export interface ConfigFile {
  /** Its path where it has one. */
  readonly id: string;
  /** What its own relative imports start from. */
  readonly folder: string | null;
  load(): MapPropertySource[];
}

export interface Search {
  readonly loader: ResourceLoader;
  readonly names: readonly string[];
  /** The folder of the importing file. */
  readonly from: string | null;
}

/** The files that exist at a location, for one profile or for none; the last wins. */
export function filesAt(written: string, profile: string | null, search: Search): ConfigFile[] {
  const location = written.replace(/^optional:/, '');
  const required = location === written && profile === null;
  const missing = `The configuration "${location}" does not exist. Create it, or write "optional:" before its location.`;
  const [, hinted, hint] = /^(.*)\[(\.\w+)\]$/.exec(location) ?? [];
  const path = hinted ?? location;
  const [, scheme = '', rest = path] = /^([a-z][a-z-]+):(.*)$/.exec(path) ?? [];
  Assert.state(
    ['', 'file', 'classpath', 'configtree', 'env'].includes(scheme),
    `A configuration location starts with "${scheme}:". Use classpath:, file:, configtree: or env:.`,
  );
  if (scheme === 'env' || scheme === 'configtree') {
    if (profile !== null) return [];
    const found = scheme === 'env' ? fromVariable(rest, hint) : expand(rest).filter(isFolder).map(fromTree);
    Assert.state(found.length > 0 || !required, missing);
    return found;
  }

  const onClassPath =
    scheme === 'classpath' || (scheme === '' && search.from === null && search.loader.getResource(path).exists());
  const base = scheme === '' && search.from !== null ? search.from : '.';
  const places = onClassPath ? [rest] : expand(rest.startsWith('//') ? fileURLToPath(path) : rest, base);
  const open = (file: string): Resource =>
    onClassPath ? search.loader.getResource(`classpath:${file}`) : new FileSystemResource(file);
  const suffix = profile === null ? '' : `-${profile}`;
  if (/[/\\]$/.test(path)) {
    Assert.state(!required || places.some((place) => open(place).exists()), missing);
    return places
      .flatMap((place) =>
        search.names.flatMap((name) =>
          EXTENSIONS.map((extension) => open(`${place.replace(/\/$/, '')}/${name}${suffix}${extension}`)),
        ),
      )
      .flatMap((resource) => fromResource(resource));
  }
  const extension = hint ? '' : EXTENSIONS.find((each) => path.toLowerCase().endsWith(each));
  Assert.state(
    extension !== undefined,
    `The configuration location "${location}" must end in ${EXTENSIONS.join(', ')}, in a hint such as [.yaml], or, for a folder, in "/"`,
  );
  const found = places.flatMap((place) => {
    const end = place.length - extension.length;
    return fromResource(open(place.slice(0, end) + suffix + place.slice(end)), hint);
  });
  Assert.state(found.length > 0 || !required, missing);
  return found;
}

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** Kubernetes keeps its own copies of mounted files under names that start with two dots. */
const entriesOf = (folder: string): string[] =>
  readdirSync(folder)
    .filter((name) => !name.startsWith('..'))
    .sort();

/** Absolute paths, with a `*` folder replaced by each of the folders there. */
function expand(path: string, base = '.'): string[] {
  const [before = '', after] = path.split('*/');
  const start = resolve(base, before);
  if (after === undefined) return [start];
  return (isFolder(start) ? entriesOf(start) : [])
    .filter((name) => isFolder(join(start, name)))
    .map((name) => join(start, name, after));
}

function fromResource(resource: Resource, hint?: string): ConfigFile[] {
  if (!resource.exists()) return [];
  const id = resource.getFile();
  return [{ id, folder: dirname(id), load: () => loadPropertySources(id, resource, hint) }];
}

function fromVariable(name: string, hint = '.properties'): ConfigFile[] {
  const text = process.env[name];
  const id = `env:${name}`;
  if (text === undefined) return [];
  return [{ id, folder: null, load: () => loadPropertySources(id, new ByteArrayResource(Buffer.from(text), id), hint) }];
}

/** A folder in which each file is one property. */
function fromTree(root: string): ConfigFile {
  const read = (folder: string, prefix: string): [string, string][] =>
    entriesOf(folder).flatMap((name): [string, string][] => {
      const path = join(folder, name);
      if (isFolder(path)) return read(path, `${prefix}${name}.`);
      const text = new FileSystemResource(path).getContentAsString();
      return [[prefix + name, /^([^\r\n]*)\r?\n$/.exec(text)?.[1] ?? text]];
    });
  return { id: root, folder: null, load: () => [new MapPropertySource(`configtree:${root}`, new Map(read(root, '')))] };
}
