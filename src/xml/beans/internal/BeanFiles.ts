import type { BeanDefinition } from '../../../context/beans/factory/config/BeanDefinition.js';
import type { DefaultListableBeanFactory } from '../../../context/beans/factory/support/DefaultListableBeanFactory.js';
import type { Resource } from '../../../context/core/io/Resource.js';
import { resourcesAt } from '../../../context/internal/resourcePatterns.js';
import type { AbstractApplicationContext } from '../../../context/support/AbstractApplicationContext.js';
import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import type { ClassTable } from '../../internal/ClassTable.js';
import type { XmlElement } from '../../internal/XmlElement.js';
import type { Grammar } from '../../internal/grammar.js';
import { nearest, quoted } from '../../internal/nearest.js';
import { parseXml } from '../../internal/parseXml.js';
import { innerSecurityDefinition, registerSecurity } from '../../security/internal/registerSecurity.js';
import { chainMapAsArgument } from '../../security/internal/filterChains.js';
import { beanDefinition, definitionOf } from './beanDefinition.js';
import { beansGrammar } from './beansGrammar.js';
import { registerScan } from './componentScan.js';
import { registerMvc } from './mvcNamespace.js';
import { addPlaceholderSources, declaresPlaceholders, fillPlaceholders } from './placeholders.js';
import { registerUtil } from './utilNamespace.js';

const MAX_IMPORT_DEPTH = 32;

/** All the `<beans>` files of one context. */
export class BeanFiles {
  readonly factory: DefaultListableBeanFactory;
  readonly #grammar: Grammar = beansGrammar();
  /** Each `<bean>` under each of its names, for `parent`. */
  readonly #templates = new Map<string, XmlElement>();
  readonly #aliases = new Map<string, string>();
  readonly #read = new Set<string>();
  readonly #expected: { name: string; element: XmlElement; attribute: string }[] = [];
  readonly #configurations = new Set<string>();

  constructor(
    readonly context: AbstractApplicationContext,
    readonly classes: ClassTable,
  ) {
    this.factory = context.getBeanFactory();
  }

  load(locations: readonly (string | Resource)[]): void {
    const resources = locations.flatMap((each) => (typeof each === 'string' ? this.#resourcesAt(each) : each));
    const elements = resources.flatMap((resource) => this.#elementsOf(resource, []));
    const configurers = elements.filter(declaresPlaceholders);
    for (const each of configurers) this.#grammar.check(each);
    addPlaceholderSources(this, configurers);
    const declarations = elements.filter((each) => !declaresPlaceholders(each));
    for (const each of declarations) {
      fillPlaceholders(this, each);
      this.#grammar.check(each);
      each.descendants().forEach(chainMapAsArgument);
      this.#noteNames(each);
    }
    for (const each of declarations) each.blame(() => this.#register(each));
    if (!this.#configurations.has('references')) this.#checkReferencesLater();
  }

  /** Registers a bean under a name, or else under one that is made from `base`. Gives the name. */
  define(name: string | undefined, base: string, definition: BeanDefinition): string {
    let count = 0;
    while (name === undefined && this.factory.isBeanNameInUse(`${base}#${count}`)) count++;
    name ??= `${base}#${count}`;
    this.factory.registerBeanDefinition(name, definition);
    return name;
  }

  /** Registers a configuration class with these decorators; once only, if it has a key. */
  configure(element: XmlElement, key: string | null, ...decorators: ((type: Class) => unknown)[]): void {
    if (key !== null && this.#configurations.has(key)) return;
    if (key !== null) this.#configurations.add(key);
    class XmlConfiguration {}
    for (const decorate of decorators) decorate(XmlConfiguration);
    this.define(undefined, 'vernal.xml.configuration', definitionOf(element, XmlConfiguration, undefined));
  }

  innerDefinition(element: XmlElement): BeanDefinition {
    return element.namespace === 'security' ? innerSecurityDefinition(this, element) : beanDefinition(this, element);
  }

  templateFor(child: XmlElement): XmlElement {
    let name = child.require('parent');
    for (let hops = this.#aliases.size; hops > 0 && !this.#templates.has(name); hops--) name = this.#aliases.get(name) ?? name;
    const parent = this.#templates.get(name);
    if (!parent)
      throw child.fault(`There is no <bean> ${quoted(name)} to inherit from.${nearest(name, this.#templates.keys())}`, 'parent');
    return parent;
  }

  /** The class of a bean that is constructed, if it is known by now. */
  classOfBean(name: string): Class | null {
    const template = this.#templates.get(name);
    if (!template) return this.factory.beans.registry.find(name)?.declaredType ?? null;
    return template.get('factory-method') ? null : (this.classes.find(template.get('class') ?? '') ?? null);
  }

  /** Notes a reference, to be checked once all definitions are in. */
  expectBean(name: string, element: XmlElement, attribute: string): void {
    this.#expected.push({ name, element, attribute });
  }

  #checkReferencesLater(): void {
    this.#configurations.add('references');
    const { factory } = this;
    const expected = this.#expected;
    const templates = this.#templates;
    class ReferenceCheck {
      postProcessBeanFactory(): void {
        for (const { name, element, attribute } of expected) {
          if (factory.containsBean(name.replace(/^&/, ''))) continue;
          const problem = templates.has(name)
            ? 'is abstract.'
            : `does not exist.${nearest(name, factory.getBeanDefinitionNames())}`;
          throw element.fault(`The bean ${quoted(name)} ${problem}`, attribute);
        }
      }
    }
    factory.registerSingleton('vernal.xml.referenceCheck', new ReferenceCheck());
  }

  #resourcesAt(location: string, base?: Resource): Resource[] {
    const filled = this.context.getEnvironment().resolveRequiredPlaceholders(location.trim());
    const isRelative = base !== undefined && !/^[a-z][\w+.*-]+:/i.test(filled);
    return resourcesAt(filled, (each) =>
      isRelative ? base.createRelative(each.replace(/^\//, '')) : this.context.getResource(each),
    );
  }

  /** The declarations of a file and of those that it imports, in order, without those of inactive profiles. */
  #elementsOf(resource: Resource, importers: readonly string[]): XmlElement[] {
    const description = resource.getDescription();
    Assert.isTrue(resource.exists(), `${description} does not exist.`);
    const key = fileOf(resource) ?? description;
    Assert.isTrue(!importers.includes(key), `${description} imports itself, directly or through other files.`);
    Assert.isTrue(importers.length < MAX_IMPORT_DEPTH, `Imports nest deeper than the limit of ${MAX_IMPORT_DEPTH}.`);
    if (this.#read.has(key)) return [];
    if (key !== description) this.#read.add(key);
    const root = parseXml(resource);
    if (root.tag !== 'beans') throw root.fault(`The root element must be <beans>, not <${root.tag}>.`);
    const expand = (element: XmlElement): XmlElement[] => {
      if (element.tag === 'import') {
        this.#grammar.check(element);
        const imported = (): Resource[] => this.#resourcesAt(element.require('resource'), resource);
        return element.blame(() => imported().flatMap((each) => this.#elementsOf(each, [...importers, key])));
      }
      if (element.tag !== 'beans') return [element];
      this.#grammar.checkOwn(element);
      return element.blame(() => this.#isActive(element), 'profile') ? element.children.flatMap(expand) : [];
    };
    return expand(root);
  }

  #isActive(beans: XmlElement): boolean {
    const text = beans.get('profile');
    return (
      text === undefined || this.context.getEnvironment().matchesProfiles(...(/[&|]/.test(text) ? [text] : beans.list('profile')))
    );
  }

  #noteNames(element: XmlElement): void {
    if (element.tag === 'alias') this.#aliases.set(element.require('alias'), element.require('name'));
    if (element.tag !== 'bean') return;
    for (const name of namesOf(element)) {
      const rival = this.#templates.get(name);
      if (rival?.parent === element.parent)
        throw element.fault(`The name ${quoted(name)} is already used on line ${rival.line}.`);
      this.#templates.set(name, element);
    }
  }

  #register(element: XmlElement): void {
    if (element.namespace === 'security') registerSecurity(this, element);
    else if (element.namespace === 'util') registerUtil(this, element);
    else if (element.namespace === 'mvc') registerMvc(this, element);
    else if (element.name === 'component-scan') registerScan(this, element);
    else if (element.name === 'alias') this.factory.registerAlias(element.require('name'), element.require('alias'));
    else if (element.name === 'bean' && !element.flag('abstract')) {
      const [first, ...aliases] = namesOf(element);
      const base = element.get('class') ?? `${element.get('parent') ?? element.get('factory-bean')}$child`;
      const name = this.define(first, base, beanDefinition(this, element));
      if (name === `${element.get('class')}#0` && !this.factory.isBeanNameInUse(base)) aliases.push(base);
      for (const alias of aliases) this.factory.registerAlias(name, alias);
    }
  }
}

const namesOf = (bean: XmlElement): string[] => [...new Set([bean.get('id') ?? [], bean.list('name')].flat())];

function fileOf(resource: Resource): string | undefined {
  try {
    return resource.getFile();
  } catch {
    // It is held in memory.
    return undefined;
  }
}
