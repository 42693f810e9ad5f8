// Module hooks that compile TypeScript through SWC. Results are cached, since specs start many processes.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const CACHE = fileURLToPath(new URL('../../node_modules/.cache/vernal/', import.meta.url));
const OPTIONS = {
  swcrc: false,
  sourceMaps: 'inline',
  inlineSourcesContent: false,
  jsc: {
    target: 'es2023',
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: true, verbatimModuleSyntax: true },
  },
};
mkdirSync(CACHE, { recursive: true });

export function resolve(specifier, context, next) {
  if (/^(\.\.?\/|file:).*\.js$/.test(specifier)) {
    const source = new URL(specifier.replace(/\.js$/, '.ts'), context.parentURL);
    if (existsSync(source)) return { url: source.href, shortCircuit: true };
  }
  return next(specifier, context);
}

export async function load(url, context, next) {
  if (!url.startsWith('file:') || !new URL(url).pathname.endsWith('.ts')) return next(url, context);
  return { format: 'module', source: await compile(fileURLToPath(url)), shortCircuit: true };
}

async function compile(filename) {
  const text = readFileSync(filename, 'utf8');
  const cached =
    CACHE +
    createHash('sha256')
      .update(JSON.stringify([OPTIONS, filename, text]))
      .digest('hex');
  if (existsSync(cached)) return readFileSync(cached, 'utf8');
  const { transformSync } = await import('@swc/core');
  const { code } = transformSync(text, { ...OPTIONS, filename });
  writeFileSync(`${cached}.${process.pid}`, code);
  renameSync(`${cached}.${process.pid}`, cached);
  return code;
}
