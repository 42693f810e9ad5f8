import type * as Yaml from 'yaml';
import { lowerAscii } from '../../lang/internal/ascii.js';
import { onFirstUse } from '../../lang/internal/onFirstUse.js';
import type { Resource } from '../core/io/Resource.js';
import { textOf } from './conversion.js';
import type { PropertyDocument } from './propertyFiles.js';
import { NO_BREAK_SPACE, fileFault, lineAt, readText } from './textFiles.js';

const library = onFirstUse<typeof Yaml>('yaml');

const MAX_BYTES = 1024 * 1024;
const MAX_ALIASES = 200;
const MAX_DEPTH = 50;
const MAX_VALUES = 100_000;

/** What YAML 1.1, and so Spring, reads a bare word as. Numbers keep their text. */
const WORDS: readonly (readonly [RegExp, string])[] = [
  [/^(~|null|Null|NULL)$/, ''],
  [/^(true|True|TRUE|yes|Yes|YES|on|On|ON)$/, 'true'],
  [/^(false|False|FALSE|no|No|NO|off|Off|OFF)$/, 'false'],
];

/** Each document flattened to names such as `a.b[0].c`. Messages never quote the file, which may hold secrets. */
export function readYaml(resource: Resource, charset?: string): PropertyDocument[] {
  const yaml = library();
  const text = readText(resource, { charset, maxBytes: MAX_BYTES }).replace(/\r\n?/g, '\n');
  const fault = (offset: number | undefined, cause: string): Error =>
    fileFault(resource.getDescription(), lineAt(text, offset ?? 0), cause);
  let aliases = 0;
  let values = 0;

  return yaml.parseAllDocuments(text, { schema: 'failsafe', prettyErrors: false, uniqueKeys: false }).map((document) => {
    const [error] = document.errors;
    if (error) throw fault(error.pos[0], `this is not valid YAML (${lowerAscii(error.code).replaceAll('_', ' ')})`);
    const properties: PropertyDocument = new Map();
    const targets = new Map<Yaml.Alias, Yaml.Node | undefined>();

    function follow(node: unknown, depth: number): unknown {
      const at = yaml.isNode(node) ? node.range?.[0] : 0;
      if (depth > MAX_DEPTH) throw fault(at, `values nest more than ${MAX_DEPTH} deep, or an alias contains itself`);
      if (++values > MAX_VALUES) throw fault(at, `the file expands to more than ${MAX_VALUES} values`);
      if (yaml.isNode(node) && node.tag?.startsWith('!')) throw fault(at, 'a value that starts with "!" needs quotes');
      if (yaml.isScalar(node) && node.type === 'PLAIN' && /(^-?|:)\u00a0/.test(textOf(node.value)))
        throw fault(at, NO_BREAK_SPACE);
      if (!yaml.isAlias(node)) return node;
      if (!targets.has(node)) {
        if (++aliases > MAX_ALIASES) throw fault(at, `the file has more than ${MAX_ALIASES} aliases`);
        targets.set(node, node.resolve(document));
      }
      if (!targets.get(node)) throw fault(at, 'this alias has no anchor. A value that starts with "*" needs quotes.');
      return targets.get(node);
    }

    function entriesOf(map: unknown, depth: number): Map<string, unknown> {
      if (!yaml.isMap(map)) throw fault((map as Yaml.Node | null)?.range?.[0], 'expected lines of the form "name: value"');
      const own = new Map<string, unknown>();
      const merged: [string, unknown][] = [];
      for (const pair of map.items) {
        const key = follow(pair.key, depth);
        if (!yaml.isScalar(key)) throw fault(map.range?.[0], 'a key must be text. One in brackets needs quotes.');
        const name = textOf(key.value);
        if (own.has(name)) throw fault(key.range?.[0], `the key ${JSON.stringify(name)} appears twice`);
        if (name !== '<<') own.set(name, pair.value);
        else {
          const value = follow(pair.value, depth);
          const bases = yaml.isSeq(value) ? value.items.toReversed() : [value];
          for (const base of bases) for (const entry of entriesOf(follow(base, depth), depth + 1)) merged.push(entry);
        }
      }
      return new Map([...merged, ...own]);
    }

    function add(name: string, given: unknown, depth: number): void {
      const node = follow(given, depth);
      if (yaml.isSeq(node) && node.items.length > 0)
        node.items.forEach((item, index) => add(`${name}[${index}]`, item, depth + 1));
      else if (yaml.isMap(node)) {
        for (const [key, value] of entriesOf(node, depth))
          add(name === '' || key.startsWith('[') ? name + key : `${name}.${key}`, value, depth + 1);
      } else if (!yaml.isScalar(node)) properties.set(name, '');
      else {
        const value = textOf(node.value ?? '');
        const word = node.type === 'PLAIN' && !node.tag ? WORDS.find(([pattern]) => pattern.test(value)) : undefined;
        properties.set(name, word?.[1] ?? value);
      }
    }

    const { contents } = document;
    if (contents === null || (yaml.isScalar(contents) && !contents.value)) return properties;
    for (const [key, value] of entriesOf(contents, 0)) add(key, value, 1);
    return properties;
  });
}
