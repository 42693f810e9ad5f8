import { IllegalArgumentException } from '../Exceptions.js';

export const LEVELS = { trace: 0, debug: 1, info: 2, warn: 3, error: 4, fatal: 5, off: 6 } as const;

/** Java packages whose place here has another name. The first that fits counts. */
const ALIASES: readonly (readonly [string, string])[] = [
  ['org.springframework.web.servlet', 'vernal.web.mvc'],
  ['org.springframework.beans', 'vernal.context.beans'],
  ['org.springframework.core', 'vernal.context.core'],
  ['org.springframework', 'vernal'],
  ['org.apache.catalina', 'vernal.container'],
  ['org.apache.coyote', 'vernal.container.connector'],
  ['org.apache.tomcat', 'vernal.container'],
  ['web', 'vernal.web'],
  ['sql', 'vernal.jdbc'],
];

const configured = new Map<string, number>();

/** Changes whenever a level does, so that loggers can cache their threshold. */
export let levelsVersion = 0;

export function setLevel(logger: string, level: string | null): void {
  // Names are compared in lower case, since an environment variable cannot carry case.
  const name = logger.toLowerCase();
  const alias = ALIASES.find(([prefix]) => name === prefix || name.startsWith(`${prefix}.`));
  const key = alias ? alias[1] + name.slice(alias[0].length) : name;
  if (level === null) configured.delete(key);
  else configured.set(key, parseLevel(logger, level));
  levelsVersion++;
}

function parseLevel(logger: string, level: string): number {
  // YAML reads an unquoted "off" as false.
  const name = level
    .trim()
    .toLowerCase()
    .replace(/^false$/, 'off');
  if (Object.hasOwn(LEVELS, name)) return LEVELS[name as keyof typeof LEVELS];
  throw new IllegalArgumentException(
    `"${level}" is not a log level (for ${logger}). Use one of: ${Object.keys(LEVELS).join(', ')}`,
  );
}

export function thresholdOf(logger: string): number {
  for (const parts = logger.toLowerCase().split('.'); parts.length > 0; parts.pop()) {
    const level = configured.get(parts.join('.'));
    if (level !== undefined) return level;
  }
  return configured.get('root') ?? LEVELS.info;
}
