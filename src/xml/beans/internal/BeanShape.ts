import type { XmlElement } from '../../internal/XmlElement.js';
import { quoted } from '../../internal/nearest.js';
import type { BeanFiles } from './BeanFiles.js';
import { textTypeNamed } from './conversions.js';
import { type Value, contentOf, merged, reference, textValue, valueIn } from './values.js';

/** A property or an argument, and where it is written. */
export interface Setting {
  readonly element: XmlElement;
  readonly attribute?: string;
  readonly name?: string | undefined;
  readonly index?: number | undefined;
  readonly value: Value;
}

const INHERITED = ['class', 'scope', 'singleton', 'lazy-init', 'init-method', 'destroy-method', 'factory-method', 'factory-bean'];

/** What a `<bean>` says, together with its parents and its file's defaults. */
export class BeanShape {
  readonly properties = new Map<string, Setting>();
  readonly arguments: Setting[] = [];
  readonly #files: BeanFiles;
  readonly #lineage: XmlElement[];

  constructor(
    files: BeanFiles,
    readonly element: XmlElement,
  ) {
    this.#files = files;
    this.#lineage = [element];
    for (let each = element; each.get('parent');) {
      const parent = files.templateFor(each);
      if (this.#lineage.includes(parent))
        throw each.fault(`The bean ${quoted(each.require('parent'))} is its own ancestor.`, 'parent');
      this.#lineage.push((each = parent));
    }
    for (const each of this.#lineage.toReversed()) this.#add(each);
  }

  /** The element that settles an attribute. */
  holderOf(attribute: string): XmlElement {
    return (INHERITED.includes(attribute) && this.#lineage.find((each) => each.raw(attribute) !== undefined)) || this.element;
  }

  get(attribute: string): string | undefined {
    const value = this.holderOf(attribute).get(attribute);
    return value === 'default' && ['lazy-init', 'autowire'].includes(attribute) ? undefined : value;
  }

  #add(bean: XmlElement): void {
    const files = this.#files;
    const properties: Setting[] = bean
      .all('property')
      .map((element) => ({ element, name: element.require('name'), value: valueIn(files, element) }));
    const given: Setting[] = bean.all('constructor-arg').map((element) => {
      const type = element.get('type') ?? '';
      const value = valueIn(files, element, 'ref', textTypeNamed(type) && type);
      return { element, name: element.get('name'), index: element.integer('index'), value };
    });
    for (const [attribute, { value: text }] of bean.attributes) {
      const [, kind, key = '', isReference] = /^([pc]):(.+?)(-ref)?$/.exec(attribute) ?? [];
      if (!kind) continue;
      const value = isReference ? reference(files, bean, attribute) : textValue(files, bean, text);
      const name = key.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
      const place = kind === 'c' && /^_\d*$/.test(key) ? { index: Number(key.slice(1)) } : { name };
      (kind === 'p' ? properties : given).push({ element: bean, attribute, value, ...place });
    }
    for (const settings of [properties, given]) refuseDoubles(settings);
    for (const each of properties) this.properties.set(each.name ?? '', overriding(this.properties.get(each.name ?? ''), each));
    for (const each of given) {
      const at = this.arguments.findIndex((other) => keyOf(each) !== undefined && keyOf(other) === keyOf(each));
      if (at < 0) this.arguments.push(each);
      else this.arguments[at] = overriding(this.arguments[at], each);
    }
  }
}

const keyOf = ({ index, name }: Setting): string | number | undefined => index ?? name;

function refuseDoubles(settings: readonly Setting[]): void {
  const seen = new Set<unknown>();
  for (const each of settings) {
    const key = keyOf(each);
    if (key !== undefined && seen.has(key)) throw each.element.fault(`${quoted(String(key))} is given twice.`, each.attribute);
    seen.add(key);
  }
}

function overriding(inherited: Setting | undefined, own: Setting): Setting {
  const [collection] = own.attribute ? [] : contentOf(own.element);
  if (!inherited || !collection || !/^(list|array|set|map|props)$/.test(collection.tag)) return own;
  const stated = collection.get('merge') ?? 'default';
  const merges = (stated === 'default' ? fileDefault(collection, 'merge') : stated) === 'true';
  return merges ? { ...own, value: merged(inherited.value, own.value, collection) } : own;
}

/** The `default-` attribute of the nearest `<beans>` that has it. */
export function fileDefault(element: XmlElement, attribute: string): string | undefined {
  for (let each = element.parent; each; each = each.parent) {
    const value = each.get(`default-${attribute}`);
    if (value !== undefined && value !== 'default') return value;
  }
  return undefined;
}
