import type * as DotProperties from 'dot-properties';
import { onFirstUse } from '../../lang/internal/onFirstUse.js';
import { MapPropertySource } from '../core/env/MapPropertySource.js';
import type { Resource } from '../core/io/Resource.js';
import { NO_BREAK_SPACE, fileFault, lineAt, readText } from './textFiles.js';
import { readYaml } from './yamlFiles.js';

const dotProperties = onFirstUse<typeof DotProperties>('dot-properties');

export type PropertyDocument = Map<string, string>;

/** One source for each document of a `.properties` or `.yml` file, in the file's order. `extension` overrides the file's own. */
export function loadPropertySources(
  name: string,
  resource: Resource,
  extension?: string | null,
  charset?: string,
): MapPropertySource[] {
  const isYaml = /(^|\.)ya?ml$/i.test(extension ?? resource.getFilename() ?? '');
  const documents = (isYaml ? readYaml : readProperties)(resource, charset).filter(({ size }) => size > 0);
  return documents.map(
    (each, index) => new MapPropertySource(documents.length > 1 ? `${name} (document #${index})` : name, each),
  );
}

/** A line of just `#---` or `!---` begins a new document. */
export function readProperties(resource: Resource, charset?: string | null): PropertyDocument[] {
  const library = dotProperties();
  const text = readText(resource, { charset, fallback: 'ISO-8859-1' }).replace(/\r\n?/g, '\n');
  const nodes = library.parseLines(text, true);
  const documents = [new Map<string, string>()];
  for (const [index, node] of nodes.entries()) {
    const start = node.range[0];
    const source = text.slice(start, node.range.at(-1));
    if (node instanceof library.Pair) {
      if ([...source.matchAll(/\\(?:u[0-9a-fA-F]{4}|[^])/g)].some(([escape]) => escape === '\\u')) {
        throw fileFault(
          resource.getDescription(),
          lineAt(text, start),
          'four hex digits must follow \\u. For a backslash, write two.',
        );
      }
      if (node.key.includes('\u00a0')) throw fileFault(resource.getDescription(), lineAt(text, start), NO_BREAK_SPACE);
      documents.at(-1)?.set(node.key, node.value);
    } else if (/^[#!]---\s*$/.test(source) && (start === 0 || text[start - 1] === '\n')) {
      const isInComment = [nodes[index - 1], nodes[index + 1]].some(
        (each) => each instanceof library.Comment && each.comment[0] === source[0],
      );
      if (!isInComment) documents.push(new Map());
    }
  }
  return documents;
}
