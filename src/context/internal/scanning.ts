import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import type { Class } from '../../lang/Class.js';
import { isPlainObject } from '../../lang/internal/objects.js';
import { LogFactory } from '../../lang/LogFactory.js';
import { toError } from '../../lang/internal/causesOf.js';
import { isClass } from '../../lang/internal/interfaces.js';
import type { ScanSource } from '../annotation/ComponentScan.js';
import { BeanDefinitionStoreException } from '../beans/factory/BeanExceptions.js';

const MODULE = /\.[cm]?[jt]s$/;
const NOT_SCANNED = /\.(d|spec|test)\.[cm]?[jt]s$/;
const IMPORT_TIMEOUT = 20_000;
const ENTRY_TIMEOUT = 100;

/** The classes that a module exports, or that the modules in a folder and below it do. `startedAt` is the stack that began start-up. */
export function classesIn(source: ScanSource, startedAt = callStack()): Awaitable<Class[]> {
  if (typeof source !== 'string' && !(source instanceof URL)) return exportedClasses(source);
  const path = String(source).startsWith('file:') ? fileURLToPath(source) : null;
  const stats = path === null ? undefined : statSync(path, { throwIfNoEntry: false });
  if (path === null || !stats) {
    throw new BeanDefinitionStoreException(
      `Cannot scan ${String(source)}: give an existing folder as a URL, such as new URL('.', import.meta.url), or a module's namespace`,
    );
  }
  return importAll(stats.isDirectory() ? modulesIn(realpathSync(path)) : [realpathSync(path)], startedAt);
}

function exportedClasses(namespace: object): Class[] {
  Assert.isTrue(typeof namespace === 'object', 'basePackages takes folders and modules. List classes under "components".');
  const exported = Object.values(namespace).flatMap((value: unknown) =>
    value === (namespace as { default?: unknown }).default && isPlainObject(value) ? Object.values(value) : [value],
  );
  return exported.filter((value): value is Class => isClass(value));
}

export function callStack(): string {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 50;
  const { stack } = new Error();
  Error.stackTraceLimit = limit;
  return stack ?? '';
}

function modulesIn(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).sort((left, right) => (left.name < right.name ? -1 : 1));
  const names = new Set(entries.map(({ name }) => name));
  return entries.flatMap((entry) => {
    const { name } = entry;
    if (name.startsWith('.') || name === 'node_modules') return [];
    if (entry.isDirectory()) return modulesIn(join(folder, name));
    const isCompiledToo = name.endsWith('ts') && names.has(name.replace(/ts$/, 'js'));
    return MODULE.test(name) && !NOT_SCANNED.test(name) && !isCompiledToo ? [join(folder, name)] : [];
  });
}

async function importAll(files: readonly string[], startedAt: string): Promise<Class[]> {
  const found: Class[] = [];
  for (const file of files) {
    const source = readFileSync(file, 'utf8');
    if (isLauncher(source)) continue;
    const mayBeWaiting = startedTheApplication(file, startedAt) && /\bawait\b/.test(source);
    const namespace = await importWithin(file, mayBeWaiting ? ENTRY_TIMEOUT : IMPORT_TIMEOUT);
    if (namespace) found.push(...exportedClasses(namespace));
    else if (mayBeWaiting) reportSkipped(file, source);
    else {
      throw new BeanDefinitionStoreException(
        `The scan is still waiting for ${file} to load. If it starts the application, or imports the module that does, each waits for ` +
          'the other: call SpringApplication.run from a module that exports nothing, and that nothing imports.',
      );
    }
  }
  return found;
}

/** A `main` that exports nothing offers no component, and importing it from a test would start the application a second time. */
function isLauncher(source: string): boolean {
  return /\bSpringApplication(Builder)?\b/.test(source) && source.includes('.run(') && !/\bexports?\b/.test(source);
}

function startedTheApplication(file: string, startedAt: string): boolean {
  const script = process.argv[1];
  const isEntry =
    script !== undefined && statSync(script, { throwIfNoEntry: false }) !== undefined && realpathSync(script) === file;
  // A frame without a function's name is a module's top level.
  return (
    isEntry ||
    [file, pathToFileURL(file).href].some((name) => startedAt.includes(`at ${name}:`) || startedAt.includes(`at async ${name}:`))
  );
}

/** A module that is itself awaiting start-up cannot be imported until start-up ends. */
async function importWithin(file: string, millis: number): Promise<object | null> {
  const cancel = new AbortController();
  const loading = import(pathToFileURL(file).href) as Promise<object>;
  // The clock starts once the loader has answered a later request, so that a busy machine does not run it down.
  const timeout = import(import.meta.url).then(() => sleep(millis, null, { signal: cancel.signal }));
  try {
    return await Promise.race([loading, timeout]);
  } catch (failure) {
    throw new BeanDefinitionStoreException(`The scan could not load ${file}: ${toError(failure).message}`, failure);
  } finally {
    cancel.abort();
  }
}

function reportSkipped(file: string, source: string): void {
  if (!/\bexport\b/.test(source) || (source.match(/\bclass\s/g) ?? []).length < 2) return;
  LogFactory.getLog('vernal.context.annotation').warn(
    `${file} is awaiting start-up, so the scan cannot see its exports. List any components that it declares under "components".`,
  );
}
