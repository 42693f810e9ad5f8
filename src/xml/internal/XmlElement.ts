import { BeanDefinitionStoreException } from '../../context/beans/factory/BeanExceptions.js';
import { convertValue } from '../../context/internal/conversion.js';
import { LogFactory } from '../../lang/LogFactory.js';
import { toError } from '../../lang/internal/causesOf.js';

const logger = LogFactory.getLog('vernal.xml');
const located = new WeakSet<Error>();

export function faultAt(file: string, line: number, message: string, cause?: unknown): Error {
  const fault = new BeanDefinitionStoreException(`${file}, line ${line}: ${message}`, cause);
  located.add(fault);
  return fault;
}

export interface XmlAttribute {
  value: string;
  readonly line: number;
}

/** An element, and where it stands. Prefixes are gone: a Spring namespace goes by its last word, such as `security` or `p`. */
export class XmlElement {
  /** By name, or by `namespace:name` for one in a namespace. */
  readonly attributes = new Map<string, XmlAttribute>();
  readonly children: XmlElement[] = [];
  text = '';

  constructor(
    readonly namespace: string,
    readonly name: string,
    readonly file: string,
    readonly line: number,
    readonly parent: XmlElement | null,
  ) {}

  /** The name for messages and grammars, such as `bean` or `util:list`. */
  get tag(): string {
    return this.namespace === '' || this.namespace === 'beans' ? this.name : `${this.namespace}:${this.name}`;
  }

  get place(): string {
    return `${this.file}, line ${this.line}`;
  }

  /** Exactly as written. */
  raw(name: string): string | undefined {
    return this.attributes.get(name)?.value;
  }

  /** Trimmed; a blank attribute counts as absent. */
  get(name: string): string | undefined {
    return this.raw(name)?.trim() || undefined;
  }

  require(name: string): string {
    const value = this.get(name);
    if (value === undefined) throw this.fault(`<${this.name}> needs the attribute "${name}".`);
    return value;
  }

  flag(name: string, fallback = false): boolean {
    return (this.#converted(name, Boolean) as boolean | null) ?? fallback;
  }

  integer(name: string): number | undefined {
    const value = this.#converted(name, Number) as number | null;
    if (value !== null && !Number.isInteger(value)) throw this.fault(`"${name}" must be a whole number.`, name);
    return value ?? undefined;
  }

  /** The items between commas, semicolons or white space. */
  list(name: string): string[] {
    return splitList(this.raw(name) ?? '');
  }

  /** Uses the attribute if it is there. */
  with(name: string, use: (value: string) => unknown): void {
    const value = this.get(name);
    if (value !== undefined) this.blame(() => use(value), name);
  }

  /** Refuses more than one of these attributes. */
  exclusive(...names: string[]): void {
    const given = names.filter((name) => this.get(name) !== undefined);
    if (given.length > 1) throw this.fault(`<${this.name}> takes only one of ${given.join(' and ')}.`, given[1]);
  }

  child(name: string): XmlElement | undefined {
    return this.children.find((each) => each.name === name);
  }

  all(name: string): XmlElement[] {
    return this.children.filter((each) => each.name === name);
  }

  /** This element and all below it. */
  descendants(): XmlElement[] {
    return [this, ...this.children.flatMap((each) => each.descendants())];
  }

  fault(message: string, attribute = '', cause?: unknown): Error {
    return faultAt(this.file, this.attributes.get(attribute)?.line ?? this.line, message, cause);
  }

  warn(message: string): void {
    logger.warn(`${this.place}: ${message}`);
  }

  /** Adds this place to a failure that has none yet. */
  blame<T>(work: () => T, attribute?: string): T {
    try {
      return work();
    } catch (failure) {
      const error = toError(failure);
      throw located.has(error) ? error : this.fault(error.message, attribute, error);
    }
  }

  #converted(name: string, type: BooleanConstructor | NumberConstructor): unknown {
    try {
      return convertValue(this.get(name), type);
    } catch (failure) {
      throw this.fault(`"${name}" of <${this.name}> is wrong. ${toError(failure).message}`, name);
    }
  }
}

export const splitList = (text: string): string[] => text.split(/[,;\s]+/).filter(Boolean);
