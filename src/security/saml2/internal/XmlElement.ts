import type * as Saxes from 'saxes';
import { onFirstUse } from '../../../lang/internal/onFirstUse.js';
import { Saml2Exception } from '../Saml2Exception.js';

const saxes = onFirstUse<typeof Saxes>('saxes');

export const NAMESPACES = {
  samlp: 'urn:oasis:names:tc:SAML:2.0:protocol',
  saml: 'urn:oasis:names:tc:SAML:2.0:assertion',
  md: 'urn:oasis:names:tc:SAML:2.0:metadata',
  ds: 'http://www.w3.org/2000/09/xmldsig#',
  xsi: 'http://www.w3.org/2001/XMLSchema-instance',
} as const;

const PREFIXES = new Map<string, string>(Object.entries(NAMESPACES).map(([prefix, uri]) => [uri, `${prefix}:`]));
const MAX_DEPTH = 32;
const MAX_ATTRIBUTE = 2048;

/** An element whose names have the prefixes of NAMESPACES, whichever the document chose. */
export class XmlElement {
  readonly name: string;
  readonly children: XmlElement[] = [];
  readonly #attributes: ReadonlyMap<string, string>;
  /** All of its own text, so that a comment cannot cut a name short. */
  text = '';

  constructor(name: string, attributes: ReadonlyMap<string, string>) {
    this.name = name;
    this.#attributes = attributes;
  }

  attribute(name: string): string | null {
    return this.#attributes.get(name) ?? null;
  }

  /** The elements that this path of child names leads to. */
  all(...path: string[]): XmlElement[] {
    return path.reduce<XmlElement[]>(
      (found, name) => found.flatMap((each) => each.children.filter((child) => child.name === name)),
      [this],
    );
  }

  first(...path: string[]): XmlElement | null {
    return this.all(...path)[0] ?? null;
  }
}

const nameOf = ({ uri, local }: { uri: string; local: string }): string => (uri ? (PREFIXES.get(uri) ?? `{${uri}}`) : '') + local;

/**
 * Reads a document that has no DOCTYPE. A Saml2Exception gives the line of a fault, and nothing of the text.
 * What lies `beyond` so many nodes is a fault too, unless it is to be ignored.
 */
export function parseXml(text: string, maxNodes = Infinity, beyond?: 'ignore'): XmlElement {
  const { SaxesParser } = saxes();
  const parser = new SaxesParser({ xmlns: true });
  const document = new XmlElement('', new Map());
  const open = [document];
  let nodes = 0;
  const fail = (cause: string): never => {
    throw new Saml2Exception(`line ${parser.line}: ${cause}`);
  };
  const count = (): void => void (++nodes > maxNodes && fail(`it has more than ${maxNodes} elements, attributes and comments`));
  const addText = (more: string): void => void ((open.at(-1) as XmlElement).text += more);
  parser.on('error', () => fail('this is not well-formed XML'));
  parser.on('doctype', () => fail('a DOCTYPE is not allowed'));
  parser.on('attribute', ({ value }) => {
    count();
    if (value.length > MAX_ATTRIBUTE) fail(`an XML attribute is longer than ${MAX_ATTRIBUTE} characters`);
  });
  for (const event of ['comment', 'processinginstruction'] as const) parser.on(event, count);
  parser.on('opentag', (tag) => {
    count();
    if (open.length > MAX_DEPTH) fail(`elements are nested deeper than ${MAX_DEPTH}`);
    const element = new XmlElement(nameOf(tag), new Map(Object.values(tag.attributes).map((each) => [nameOf(each), each.value])));
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', (more) => {
    count();
    addText(more);
  });
  try {
    parser.write(text).close();
  } catch (failure) {
    if (beyond !== 'ignore' || nodes <= maxNodes) throw failure;
  }
  return document.children[0] ?? fail('there is no XML element');
}
