import type * as Saxes from 'saxes';
import type { Resource } from '../../context/core/io/Resource.js';
import { lineAt, readText } from '../../context/internal/textFiles.js';
import { Assert } from '../../lang/Assert.js';
import { toError } from '../../lang/internal/causesOf.js';
import { onFirstUse } from '../../lang/internal/onFirstUse.js';
import { XmlElement, faultAt } from './XmlElement.js';
import { declareEntities } from './entities.js';

const saxes = onFirstUse<typeof Saxes>('saxes');

const MAX_DEPTH = 100;
const MAX_BYTES = 4 * 1024 * 1024;

const shortName = (uri: string): string => /^https?:\/\/www\.springframework\.org\/schema\/([\w-]+)\/?$/.exec(uri)?.[1] ?? uri;

/** The root element. No DTD, schema or external entity is fetched. */
export function parseXml(resource: Resource): XmlElement {
  const file = resource.getDescription();
  const whole = readText(resource, {
    maxBytes: MAX_BYTES,
    declared: (head) => /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)["']/.exec(head)?.[1],
  });
  const text = whole.trimStart();
  const skipped = lineAt(whole, whole.length - text.length) - 1;
  const { SaxesParser } = saxes();
  const parser = new SaxesParser({ xmlns: true });
  const line = (): number => parser.line + skipped;
  const open: XmlElement[] = [];
  const attributeLines = new Map<string, number>();
  let root: XmlElement | undefined;
  let start = 0;

  const addText = (part: string): void => {
    const element = open.at(-1);
    if (element) element.text += part;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('doctype', (doctype) => declareEntities(doctype, parser.ENTITIES));
  // The parser has read one character past the name, which may be a line break.
  parser.on('opentagstart', () => (start = line() - Number(parser.column === 0)));
  parser.on('attribute', ({ name }) => attributeLines.set(name, line()));
  parser.on('closetag', () => open.pop());
  parser.on('opentag', (tag) => {
    Assert.isTrue(open.length < MAX_DEPTH, `elements nest deeper than the limit of ${MAX_DEPTH}.`);
    const parent = open.at(-1) ?? null;
    const element = new XmlElement(shortName(tag.uri.trim()), tag.local, file, start, parent);
    for (const { name, uri, local, value } of Object.values(tag.attributes)) {
      if (uri.startsWith('http://www.w3.org/')) continue;
      const key = uri === '' ? local : `${shortName(uri.trim())}:${local}`;
      element.attributes.set(key, { value, line: attributeLines.get(name) ?? start });
    }
    parent?.children.push(element);
    root ??= element;
    open.push(element);
  });
  try {
    parser.write(text);
    const unclosed = open.at(-1);
    Assert.isTrue(
      !unclosed,
      `the file ends inside the <${unclosed?.name}> of line ${unclosed?.line}. Look for a bare "&" or a missing end tag.`,
    );
    Assert.isTrue(root !== undefined, 'the file holds no element.');
    parser.close();
    return root;
  } catch (failure) {
    throw faultAt(file, line(), toError(failure).message.replace(/^\d+:\d+: /, 'this is not well-formed XML: '));
  }
}
