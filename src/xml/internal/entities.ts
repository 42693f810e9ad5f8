// The entities that a DOCTYPE declares in the file itself. Nothing outside the file is ever read.
// saxes hands over a DOCTYPE as text, and leaves its entities to the caller.
import { Assert } from '../../lang/Assert.js';
import { quoted } from './nearest.js';

const MAX_CHARACTERS = 1_000_000;
const MAX_EXPANSIONS = 10_000;
const MAX_DEPTH = 16;
const BUILT_IN = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

/** Declarations, by name. An external one is null. */
function declarationsIn(doctype: string): Map<string, string | null> {
  const found = new Map<string, string | null>();
  const token = /<!--[^]*?(?:-->|$)|"[^"]*"|'[^']*'|<!ENTITY\s+([^\s%"']+)\s+(?:"([^"]*)"|'([^']*)')?|<!ATTLIST|%/g;
  for (const [text, name, double, single] of doctype.matchAll(token)) {
    Assert.isTrue(
      text !== '%' && text !== '<!ATTLIST',
      'the DOCTYPE has a parameter entity or an ATTLIST, and those are not read. Write out what they stand for.',
    );
    if (name !== undefined && !found.has(name)) found.set(name, double ?? single ?? null);
  }
  return found;
}

/** Adds the DOCTYPE's entities to a parser's table. Each use counts against the file's limits. */
export function declareEntities(doctype: string, table: Record<string, string>): void {
  const declared = declarationsIn(doctype);
  let characters = 0;
  let expansions = 0;

  function expand(name: string, depth: number): string {
    if (name.startsWith('#')) return String.fromCodePoint(Number(name.replace('#', '0')));
    const builtIn = BUILT_IN.get(name);
    if (builtIn) return builtIn;
    const value = declared.get(name);
    Assert.isTrue(value !== undefined, `the entity ${quoted(name)} is not declared.`);
    Assert.isTrue(
      value !== null,
      `the entity ${quoted(name)} is external, and those are never fetched. Use <import>, or paste it in.`,
    );
    Assert.isTrue(!value.includes('<'), `the entity ${quoted(name)} holds markup, but only text is supported.`);
    characters += value.length;
    Assert.isTrue(
      depth < MAX_DEPTH && ++expansions <= MAX_EXPANSIONS && characters <= MAX_CHARACTERS,
      `entities expand past the limit of ${MAX_DEPTH} levels, ${MAX_EXPANSIONS} uses or ${MAX_CHARACTERS} characters.`,
    );
    return value.replace(/&([^&;]+);/g, (_, inner: string) => expand(inner, depth + 1));
  }

  for (const name of declared.keys()) if (!BUILT_IN.has(name)) Object.defineProperty(table, name, { get: () => expand(name, 0) });
}
