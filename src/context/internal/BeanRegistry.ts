import { Assert } from '../../lang/Assert.js';
import type { Class } from '../../lang/Class.js';
import { lineageOf } from '../../lang/internal/objects.js';
import { BeanDefinitionOverrideException } from '../beans/factory/BeanExceptions.js';
import type { BeanDefinition } from '../beans/factory/config/BeanDefinition.js';
import { BeanRecord } from './BeanRecord.js';

/** One factory's definitions, by name, alias and type. */
export class BeanRegistry {
  allowOverriding = true;
  /** Those whose type only an instance can tell, and that have none yet. */
  readonly opaque = new Set<BeanRecord>();
  readonly #records = new Map<string, BeanRecord>();
  readonly #aliases = new Map<string, string>();
  readonly #byClass = new Map<object, Set<BeanRecord>>();
  // Interfaces can match by shape, so each is searched for once and then kept up to date.
  readonly #byInterface = new Map<Class, Set<BeanRecord>>();

  add(name: string, definition: BeanDefinition): BeanRecord {
    Assert.hasText(name, 'A bean needs a name');
    const existing = this.find(name);
    if (existing && !this.allowOverriding) {
      const origins = [existing.definition, definition].map((each) => each.getResourceDescription() ?? each.getBeanClassName());
      throw new BeanDefinitionOverrideException(
        `The bean name '${name}' is used twice: by ${origins.join(' and by ')}. Rename one, or allow overriding ` +
          '(spring.main.allow-bean-definition-overriding=true).',
      );
    }
    const record = new BeanRecord(name, definition);
    this.#aliases.delete(name);
    if (existing?.name === name) {
      record.position = existing.position;
      this.opaque.delete(existing);
    }
    this.#records.set(name, record);
    this.index(record);
    return record;
  }

  remove(record: BeanRecord): void {
    this.#records.delete(record.name);
    this.opaque.delete(record);
  }

  addAlias(name: string, alias: string): void {
    if (alias === name || this.#aliases.get(alias) === name) return;
    Assert.state(this.canonical(name) !== alias, `The aliases '${alias}' and '${name}' stand for each other`);
    const taken = this.#records.has(alias) || (this.#aliases.has(alias) && !this.allowOverriding);
    if (taken) throw new BeanDefinitionOverrideException(`'${alias}' cannot be an alias of '${name}': that name is in use`);
    this.#aliases.set(alias, name);
  }

  removeAlias(alias: string): void {
    this.#aliases.delete(alias);
  }

  canonical(name: string): string {
    for (let next = this.#aliases.get(name); next !== undefined; next = this.#aliases.get(name)) name = next;
    return name;
  }

  aliasesOf(name: string): string[] {
    return [...this.#aliases.keys()].filter((alias) => this.canonical(alias) === name);
  }

  find(name: string): BeanRecord | undefined {
    return this.#records.get(this.canonical(name));
  }

  all(): BeanRecord[] {
    return [...this.#records.values()];
  }

  /** Called again once the instance exists, since that may have more types. */
  index(record: BeanRecord): void {
    const isOpaque = !record.created && record.definition.isSingleton() && (record.isUntyped || record.isFactory);
    if (isOpaque) this.opaque.add(record);
    else this.opaque.delete(record);
    for (const type of [record.declaredType, record.type].flatMap((each) => (each ? lineageOf(each) : []))) {
      this.#byClass.set(type, (this.#byClass.get(type) ?? new Set<BeanRecord>()).add(record));
    }
    for (const [type, records] of this.#byInterface) if (record.matches(type)) records.add(record);
  }

  /** In the order of their registration. */
  ofType(type: Class): BeanRecord[] {
    let records = this.#byClass.get(type);
    if (type === Object || Object.hasOwn(type, Symbol.hasInstance)) {
      records = this.#byInterface.get(type) ?? new Set(this.all().filter((record) => record.matches(type)));
      this.#byInterface.set(type, records);
    }
    return [...(records ?? [])]
      .filter((record) => this.#records.get(record.name) === record && record.matches(type))
      .sort((left, right) => left.position - right.position);
  }
}
