import type { XmlElement } from './XmlElement.js';
import { nearest, quoted } from './nearest.js';

/**
 * What each element may hold, as `attributes > children`. An attribute is `name`, `name!` (required), `name=flag`, `name=int`
 * or `name=a|b`; `p:*` stands for a namespace. A child is `name` or, if it may repeat, `name*`; `#text` allows text. Children
 * without a prefix are in their parent's namespace. A key `parent/child` wins over `child`.
 */
export type Rules = Readonly<Record<string, string>>;

interface Rule {
  readonly attributes: Map<string, string>;
  /** Whether each may repeat. */
  readonly children: Map<string, boolean>;
}

/** Checks files as a schema would, so that nothing in them is passed over unread. */
export class Grammar {
  readonly #rules = new Map<string, Rule>();
  readonly #unsupported: Map<string, string>;

  /** Rules go by namespace. `unsupported` gives the remedy for an element, or for an attribute as `element@name`. */
  constructor(namespaces: Readonly<Record<string, Rules>>, unsupported: Rules) {
    this.#unsupported = new Map(Object.entries(unsupported));
    for (const [namespace, rules] of Object.entries(namespaces)) {
      const qualified = (name: string): string => (/[:#]/.test(name) ? name : `${namespace}:${name}`).replace(/^beans:/, '');
      for (const [name, text] of Object.entries(rules)) {
        const [attributes = [], children = []] = text.split('>').map((part) => part.split(/\s+/).filter(Boolean));
        this.#rules.set(qualified(name), {
          attributes: new Map(attributes.map((each) => [each.replace(/[!=].*/, ''), each])),
          children: new Map(children.map((each) => [qualified(each.replace('*', '')), each.endsWith('*')])),
        });
      }
    }
  }

  /** Checks an element with all below it, and its place in its parent. */
  check(element: XmlElement): void {
    if (element.parent) this.#checkPlace(element, element.parent);
    this.checkOwn(element);
    for (const child of element.children) this.check(child);
  }

  /** Checks an element's attributes and text. */
  checkOwn(element: XmlElement): void {
    const { attributes, children } = this.#ruleOf(element);
    if (!children.has('#text') && element.text.trim() !== '') throw element.fault(`<${element.name}> takes no text.`);
    for (const name of element.attributes.keys()) {
      if (attributes.has(name) || attributes.has(name.replace(/:.*/, ':*'))) continue;
      const remedy = this.#unsupported.get(`${element.tag}@${name}`);
      const problem = remedy ? `is not supported. ${remedy}` : `is unknown.${nearest(name, attributes.keys())}`;
      throw element.fault(`The attribute ${quoted(name)} of <${element.name}> ${problem}`, name);
    }
    for (const [name, rule] of attributes) {
      const value = rule.includes('!') ? element.require(name) : element.get(name);
      const type = rule.split('=')[1];
      if (value === undefined || type === undefined) continue;
      if (type === 'flag') element.flag(name);
      else if (type === 'int') element.integer(name);
      else if (!type.split('|').includes(value))
        throw element.fault(`${quoted(value)} is no value for "${name}".${nearest(value, type.split('|'))}`, name);
    }
  }

  #checkPlace(element: XmlElement, parent: XmlElement): void {
    const { tag } = element;
    const { children } = this.#ruleOf(parent);
    const repeats = children.get(tag);
    if (repeats === undefined) {
      const remedy = this.#unsupported.get(tag) ?? this.#unsupported.get(`${element.namespace}:*`);
      const valid = [...children.keys()].filter((name) => name !== '#text');
      throw element.fault(
        remedy ? `<${tag}> is not supported. ${remedy}` : `<${parent.name}> cannot hold <${tag}>.${nearest(tag, valid)}`,
      );
    }
    if (!repeats && parent.children.find((each) => each.tag === tag) !== element)
      throw element.fault(`<${parent.name}> takes only one <${element.name}>.`);
  }

  #ruleOf({ tag, name, parent }: XmlElement): Rule {
    return this.#rules.get(`${parent?.tag}/${name}`) ?? this.#rules.get(tag) ?? { attributes: new Map(), children: new Map() };
  }
}
