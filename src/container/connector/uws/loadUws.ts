import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { IllegalStateException } from '../../../lang/Exceptions.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import type { NativeModule } from './native.js';

export interface UwsBuild {
  readonly native: NativeModule;
  readonly name: string;
  readonly maxHeaderSize: number;
}

/** The user's own install, then the two that come with us: the current build, and one for older Node and glibc. */
const CANDIDATES = ['uWebSockets.js', 'uws-current', 'uws-compatible'];

const logger = LogFactory.getLog('vernal.container.connector.Connector');
let loaded: UwsBuild | undefined;

/** The first build that loads here. The addon reads its header limit once, so the first caller's stands for the process. */
export function loadUws(maxHeaderSize: number): UwsBuild {
  loaded ??= loadFirst(CANDIDATES, Number(process.env.UWS_HTTP_MAX_HEADERS_SIZE) || maxHeaderSize);
  if (loaded.maxHeaderSize < maxHeaderSize) {
    logger.warn(
      `Request headers are limited to ${loaded.maxHeaderSize} bytes, not ${maxHeaderSize}: uWebSockets.js has one limit for the ` +
        'process. Start it with a larger UWS_HTTP_MAX_HEADERS_SIZE.',
    );
  }
  return loaded;
}

export function loadFirst(candidates: readonly string[], maxHeaderSize: number): UwsBuild {
  const require = createRequire(import.meta.url);
  process.env.UWS_HTTP_MAX_HEADERS_SIZE = String(maxHeaderSize);
  try {
    for (const candidate of candidates) {
      try {
        const version = versionOf(require.resolve(candidate));
        const native = require(candidate) as NativeModule;
        native._cfg('silent');
        return { native, name: `uWebSockets.js ${version}`, maxHeaderSize };
      } catch (failure) {
        logger.debug(`${candidate} does not load`, failure);
      }
    }
  } finally {
    // Child processes have limits of their own.
    if (INHERITED_LIMIT === undefined) delete process.env.UWS_HTTP_MAX_HEADERS_SIZE;
  }
  throw new IllegalStateException(`No build of uWebSockets.js loads on ${describePlatform()}.`);
}

/** A repackaged build finds its binary by name, and npm may have hoisted the other build's there. That one is refused. */
function versionOf(entry: string): string {
  const { name, version } = manifestBeside(entry);
  if (name !== '@uwsjs/core') return version;
  const binary = `@uwsjs/${process.platform}-${process.arch}-${parseInt(process.versions.node)}`;
  const found = manifestBeside(createRequire(entry).resolve(binary)).version;
  if (found !== version) throw new IllegalStateException(`uWebSockets.js ${version} would load the binary of ${found}`);
  return version;
}

function manifestBeside(file: string): { name: string; version: string } {
  return JSON.parse(readFileSync(join(dirname(file), 'package.json'), 'utf8')) as { name: string; version: string };
}

const INHERITED_LIMIT = process.env.UWS_HTTP_MAX_HEADERS_SIZE;

function describePlatform(): string {
  const { glibcVersionRuntime } = (process.report.getReport() as { header: { glibcVersionRuntime?: string } }).header;
  const libc = glibcVersionRuntime ? `glibc ${glibcVersionRuntime}` : 'no glibc';
  return `${process.platform}-${process.arch} with ${libc} and Node ${process.version}`;
}
