import { Assert } from '../../lang/Assert.js';
import type { Class } from '../../lang/Class.js';
import { requireSync } from '../../lang/internal/awaitables.js';
import { classKey } from '../../lang/internal/classKey.js';
import { describeType, isAssignable, isInstance } from '../../lang/internal/interfaces.js';
import { lineageOf } from '../../lang/internal/objects.js';
import type { ConfigurableApplicationContext } from '../ConfigurableApplicationContext.js';
import { ComponentScan, type ComponentScanOptions } from '../annotation/ComponentScan.js';
import type { Condition, ConditionContext } from '../annotation/Condition.js';
import { Conditional } from '../annotation/Conditional.js';
import { Configuration } from '../annotation/Configuration.js';
import { ConfigurationCondition } from '../annotation/ConfigurationCondition.js';
import { Import } from '../annotation/Import.js';
import { ImportBeanDefinitionRegistrar } from '../annotation/ImportBeanDefinitionRegistrar.js';
import { DeferredImportSelector, ImportSelector } from '../annotation/ImportSelector.js';
import { BeanDefinitionStoreException } from '../beans/factory/BeanExceptions.js';
import { BeanFactoryAware } from '../beans/factory/BeanFactoryAware.js';
import type { BeanDefinition } from '../beans/factory/config/BeanDefinition.js';
import type { DefaultListableBeanFactory } from '../beans/factory/support/DefaultListableBeanFactory.js';
import { Ordered } from '../core/Ordered.js';
import { AnnotationAwareOrderComparator } from '../core/annotation/AnnotationAwareOrderComparator.js';
import { PropertySource, type PropertySourceOptions } from '../core/env/PropertySource.js';
import type { AnnotatedTypeMetadata } from '../core/type/AnnotatedTypeMetadata.js';
import { AnnotationMetadata } from '../core/type/AnnotationMetadata.js';
import { MethodMetadata } from '../core/type/MethodMetadata.js';
import { Component } from '../stereotype/Component.js';
import { defaultBeanName } from './BeanRecord.js';
import { isContainerModule } from './Bindings.js';
import { annotationAt, describeSite, findAnnotation, usesAt } from './annotations.js';
import {
  beanMethodDefinition,
  beanMethodsOf,
  beanNamesOf,
  beanTypeOf,
  componentDefinition,
  componentName,
} from './definitions.js';
import { statedOrderOf } from './order.js';
import { loadPropertySources } from './propertyFiles.js';
import { classesIn } from './scanning.js';
import { type Steps, wait } from './steps.js';

const { PARSE_CONFIGURATION, REGISTER_BEAN } = ConfigurationCondition.ConfigurationPhase;

interface Found {
  readonly type: Class;
  /** Null until an imported class is registered. */
  name: string | null;
  /** Empty unless it is here only by being imported. */
  importers: Found[];
  importedBy: Class | null;
  readonly registrars: ImportBeanDefinitionRegistrar[];
  skipped?: boolean;
}

/** Finds all configuration, by scans and imports, and then registers its beans in Spring's order. */
export class ConfigurationReader {
  readonly #factory: DefaultListableBeanFactory;
  readonly #context: ConfigurableApplicationContext;
  readonly #startedAt: string;
  readonly #found = new Map<Class, Found>();
  readonly #seen = new Set<object>();
  readonly #deferred: (readonly [ImportSelector, Found])[] = [];
  #parsed: Found[] = [];
  #lastPropertySource: string | null = null;

  constructor(factory: DefaultListableBeanFactory, context: ConfigurableApplicationContext, startedAt: string) {
    this.#factory = factory;
    this.#context = context;
    this.#startedAt = startedAt;
  }

  /** Reads the definitions that are new since the last call. */
  *read(): Steps {
    for (let fresh = this.#unread(); fresh.length > 0; fresh = this.#unread()) {
      for (const found of fresh) yield* this.#parse(found);
      this.#deferred.sort(([left], [right]) => AnnotationAwareOrderComparator.INSTANCE.compare(left, right));
      for (let next = this.#deferred.shift(); next; next = this.#deferred.shift()) yield* this.#select(...next);
      const parsed = this.#parsed;
      this.#parsed = [];
      for (const found of parsed) yield* this.#register(found);
    }
  }

  #unread(): Found[] {
    const fresh = this.#factory.beans.registry.all().flatMap(({ name, definition }) => {
      const type = definition.getBeanClass();
      if (this.#seen.has(definition) || !type || definition.method || definition.external) return [];
      this.#seen.add(definition);
      return this.#found.has(type) ? [] : [this.#note(type, name)];
    });
    const order = ({ type }: Found): number => statedOrderOf(type) ?? Ordered.LOWEST_PRECEDENCE;
    return fresh.sort((left, right) => order(left) - order(right));
  }

  #note(type: Class, name: string | null): Found {
    const found = { type, name, importers: [], importedBy: null, registrars: [] };
    this.#found.set(type, found);
    return found;
  }

  *#parse(found: Found): Steps {
    if (!(yield* this.#holds(AnnotationMetadata.introspect(found.type), PARSE_CONFIGURATION))) return this.#drop(found);
    for (const target of lineageOf(found.type)) {
      for (const options of usesAt({ target }, PropertySource)) this.#addProperties(options);
      for (const options of usesAt({ target }, ComponentScan))
        for (const each of yield* this.scan(options)) yield* this.#parse(each);
      for (const imported of usesAt({ target }, Import).flatMap(({ value }) => value)) yield* this.#import(imported, found);
    }
    this.#parsed.push(found);
  }

  *scan({ basePackages = [], components = [], exclude = [] }: ComponentScanOptions): Steps<Found[]> {
    const types = [...components];
    for (const source of basePackages) {
      const exported = yield* wait(classesIn(source, this.#startedAt));
      types.push(...exported.filter((target) => annotationAt({ target }, Component)));
    }
    const fresh: Found[] = [];
    for (const type of types) {
      const definition = componentDefinition(type);
      const known = this.#found.get(type);
      if (known) known.importers = [];
      if (known || exclude.includes(type)) continue;
      if (!(yield* this.#holds(AnnotationMetadata.introspect(type), PARSE_CONFIGURATION))) continue;
      const name = componentName(type) || this.#factory.beans.freeName('');
      const rival = this.#factory.beans.registry.find(name)?.declaredType;
      if (rival && this.#found.get(rival)?.name === name) {
        throw new BeanDefinitionStoreException(
          `Two components, ${rival.name} and ${type.name}, are both named '${name}'. Give one a name: @Component('other').`,
        );
      }
      this.#define(name, definition);
      fresh.push(this.#note(type, name));
    }
    return fresh;
  }

  *#import(imported: unknown, importer: Found): Steps {
    if (isContainerModule(imported)) {
      if (!this.#seen.has(imported)) yield* this.#factory.beans.bindings.load(imported);
      this.#seen.add(imported);
      return;
    }
    Assert.isTrue(
      typeof imported === 'function',
      `${importer.type.name} imports ${describeType(imported)}. Check for a circular import.`,
    );
    if (isAssignable(ImportSelector, imported)) {
      const selector = (yield* this.#helper(imported)) as ImportSelector;
      if (isInstance(DeferredImportSelector, selector)) this.#deferred.push([selector, importer]);
      else yield* this.#select(selector, importer);
    } else if (isAssignable(ImportBeanDefinitionRegistrar, imported)) {
      importer.registrars.push((yield* this.#helper(imported)) as ImportBeanDefinitionRegistrar);
    } else {
      const known = this.#found.get(imported);
      const found = known ?? this.#note(imported, null);
      if (!known || known.importers.length > 0) found.importers.push(importer);
      found.importedBy = importer.type;
      if (known?.name && !known.skipped) this.#factory.getBeanDefinition(known.name).importedBy = importer.type;
      if (!known) yield* this.#parse(found);
    }
  }

  *#select(selector: ImportSelector, importer: Found): Steps {
    for (const each of yield* wait(selector.selectImports(AnnotationMetadata.introspect(importer.type))))
      yield* this.#import(each, importer);
  }

  *#helper(type: Class): Steps<unknown> {
    const helper: unknown = Reflect.construct(type, []);
    if (isInstance(BeanFactoryAware, helper)) yield* wait(helper.setBeanFactory(this.#factory));
    yield* this.#factory.beans.creator.makeAware(helper);
    return helper;
  }

  /** A class is skipped by its conditions, or with all the classes that import it. */
  *#isSkipped(found: Found): Steps<boolean> {
    if (found.skipped !== undefined) return found.skipped;
    found.skipped = false;
    let isWanted = found.importers.length === 0;
    for (const importer of found.importers) isWanted ||= !(yield* this.#isSkipped(importer));
    if (!isWanted || !(yield* this.#holds(AnnotationMetadata.introspect(found.type), REGISTER_BEAN))) this.#drop(found);
    return found.skipped;
  }

  #drop(found: Found): void {
    found.skipped = true;
    if (found.name !== null && this.#factory.containsBeanDefinition(found.name)) this.#factory.removeBeanDefinition(found.name);
  }

  *#register(found: Found): Steps {
    if (yield* this.#isSkipped(found)) return;
    const { type } = found;
    const { beans } = this.#factory;
    const methods = beanMethodsOf(type);
    if (found.name === null) {
      const definition = componentDefinition(type);
      definition.importedBy = found.importedBy;
      // Spring names an imported class in full, so its name never collides with another bean's.
      const name = componentName(type);
      const isTaken = beans.registry.find(name) !== undefined || methods.some((site) => beanNamesOf(site).includes(name));
      found.name = isTaken && name === defaultBeanName(type) ? beans.freeName(classKey(type)) : name || beans.freeName('');
      this.#define(found.name, definition);
    }
    const redirected = new Map<string | symbol, string>();
    for (const site of methods) {
      const [name = '', ...aliases] = beanNamesOf(site);
      if (typeof site.target !== 'function') redirected.set(site.member ?? '', name);
      if (!(yield* this.#holds(new MethodMetadata(site, beanTypeOf(site)), null))) continue;
      Assert.state(name !== found.name, `${describeSite(site)}() makes a bean with the name of its own class. Rename one.`);
      this.#define(name, beanMethodDefinition(site, found.name, type));
      for (const alias of aliases) this.#factory.registerAlias(name, alias);
    }
    const configuration = findAnnotation({ target: type }, Configuration);
    if (configuration && configuration.proxyBeanMethods !== false) beans.beanMethods.set(found.name, redirected);
    for (const each of found.registrars)
      yield* wait(each.registerBeanDefinitions(AnnotationMetadata.introspect(type), this.#factory));
  }

  #define(name: string, definition: BeanDefinition): void {
    this.#seen.add(definition);
    this.#factory.registerBeanDefinition(name, definition);
  }

  /** Whether the conditions of that phase match, or all of them for none. */
  *#holds(metadata: AnnotatedTypeMetadata, phase: ConfigurationCondition.ConfigurationPhase | null): Steps<boolean> {
    const context: ConditionContext = {
      getRegistry: () => this.#factory,
      getBeanFactory: () => this.#factory,
      getEnvironment: () => this.#context.getEnvironment(),
      getResourceLoader: () => this.#context,
    };
    for (const given of metadata.getAllAnnotationAttributes(Conditional).flatMap(({ value }) => value)) {
      const condition = (typeof given === 'function' ? yield* this.#helper(given) : given) as Condition;
      const own = isInstance(ConfigurationCondition, condition) ? condition.getConfigurationPhase() : PARSE_CONFIGURATION;
      if ((phase ?? own) === own && !requireSync(condition.matches(context, metadata), condition, 'matches')) return false;
    }
    return true;
  }

  #addProperties({ value, ignoreResourceNotFound, encoding }: PropertySourceOptions): void {
    const environment = this.#context.getEnvironment();
    const sources = environment.getPropertySources();
    for (const location of [value].flat()) {
      const resource = this.#context.getResource(
        ignoreResourceNotFound ? environment.resolvePlaceholders(location) : environment.resolveRequiredPlaceholders(location),
      );
      if (ignoreResourceNotFound && !resource.exists()) continue;
      for (const source of loadPropertySources(resource.getDescription(), resource, null, encoding)) {
        if (sources.contains(source.getName())) continue;
        if (this.#lastPropertySource === null) sources.addLast(source);
        else sources.addBefore(this.#lastPropertySource, source);
        this.#lastPropertySource = source.getName();
      }
    }
  }
}
