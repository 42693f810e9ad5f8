import { Assert } from '../../lang/Assert.js';
import type { Class } from '../../lang/Class.js';
import { IllegalArgumentException } from '../../lang/Exceptions.js';
import { isClass } from '../../lang/internal/interfaces.js';
import type { XmlClasses } from '../XmlClasses.js';
import { memberOf } from './members.js';
import { nearest, quoted } from './nearest.js';

type Exports = Readonly<Record<string, unknown>>;

/** The layers that stand for each Java package; the first package that fits counts. */
const PACKAGES: readonly (readonly [RegExp, ...string[]])[] = [
  [/^org\.acegisecurity\./, 'legacy', 'security'],
  [/^org\.springframework\.security\./, 'security', 'legacy'],
  [/^org\.springframework\.session\./, 'session', 'legacy'],
  [/^org\.springframework\.(web|http)\./, 'web', 'legacy', 'xml'],
  [/^org\.springframework\.(beans|context|core)\./, 'context', 'xml'],
  [/^org\.springframework\.(jdbc|dao|transaction)\./, 'jdbc'],
  [/^org\.springframework\.boot\./, 'boot'],
  [/^org\.springframework\.util\./, 'lang', 'context'],
  [/^(jakarta|javax)\.servlet\./, 'servlet'],
  [/^java\.(lang|io|time)\./, 'lang'],
];

const RENAMED = new Map<string, string>([
  ['org.acegisecurity.util.FilterChainProxy', 'AcegiFilterChainProxy'],
  ['org.springframework.security.util.FilterChainProxy', 'AcegiFilterChainProxy'],
]);

const THROWABLES = /^java\.lang\.(Throwable|Exception|RuntimeException)$/;

/** Layers above this one, which offer their classes to a context that they run. */
export const upperLayers = new WeakMap<object, () => Promise<Record<string, Exports>>>();

/** The classes that XML may name: those offered by the application, and what our layers export. */
export class ClassTable {
  readonly #offered = new Map<string, Class>();
  readonly #layers: Map<string, Exports>;
  readonly #ours: Set<unknown>;

  private constructor(layers: Record<string, Exports>) {
    this.#layers = new Map(Object.entries(layers));
    this.#ours = new Set(Object.values(layers).flatMap((layer) => Object.values(layer)));
  }

  /** The indexes are loaded only now, so that they cost nothing without XML and close no cycle. */
  static async load(context: object): Promise<ClassTable> {
    return new ClassTable({
      lang: await import('../../lang/index.js'),
      servlet: await import('../../servlet/index.js'),
      context: await import('../../context/index.js'),
      web: await import('../../web/index.js'),
      security: await import('../../security/index.js'),
      session: await import('../../session/index.js'),
      jdbc: await import('../../jdbc/index.js'),
      legacy: await import('../../legacy/index.js'),
      xml: await import('../index.js'),
      ...(await upperLayers.get(context)?.()),
    });
  }

  offer(classes: XmlClasses): this {
    for (const [name, given] of Object.entries(classes)) {
      Assert.isTrue(
        Object(given) === given,
        `What is offered to XML as "${name}" is no class or module. Check for a circular import.`,
      );
      if (typeof given === 'function') this.#offered.set(name, given);
      else for (const [key, each] of Object.entries(given)) if (isClass(each)) this.#offered.set(`${name}.${key}`, each);
    }
    return this;
  }

  isOurs(type: Class): boolean {
    return this.#ours.has(type);
  }

  /** The offered classes in a package and below it, by name. In the package, `*` is one word and `**` any number. */
  inPackage(name: string): [string, Class][] {
    const words = name
      .split('.')
      .map((word) => (word === '**' ? '(?:[^.]+\\.)*' : `${word.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '[^.]*')}\\.`));
    const pattern = new RegExp(`^${words.join('')}`);
    return [...this.#offered].filter(([each]) => pattern.test(each));
  }

  find(name: string): Class | undefined {
    const offered = this.#offered.get(name) ?? this.#offered.get(name.replaceAll('$', '.'));
    if (offered) return offered;
    if (THROWABLES.test(name)) return Error;
    const words = name.split(/[.$]/);
    const first = words.findIndex((word) => /^[A-Z]/.test(word));
    if (first < 0) return undefined;
    const simple = RENAMED.get(name) ?? words[first] ?? '';
    const outer =
      this.#offered.get(words.slice(0, first + 1).join('.')) ??
      this.#layersOf(name).find((layer) => Object.hasOwn(layer, simple))?.[simple];
    const found = words
      .slice(first + 1)
      .reduce<unknown>((each, word) => (isClass(each) ? memberOf(each, word) : undefined), outer);
    return isClass(found) ? found : undefined;
  }

  require(name: string): Class {
    const found = this.find(name);
    if (found) return found;
    const layers = this.#layersOf(name);
    const prefix = name.slice(0, name.lastIndexOf('.') + 1);
    const ours = layers.flatMap((layer) => Object.keys(layer).filter((key) => isClass(layer[key])));
    throw new IllegalArgumentException(
      layers.length > 0
        ? `Vernal has no class ${quoted(name)}; you may offer your own under that name.${nearest(name.slice(prefix.length), ours)}`
        : `The class ${quoted(name)} was not offered to XML. Add it to the classes given to the reader.${nearest(name, this.#offered.keys())}`,
    );
  }

  #layersOf(name: string): Exports[] {
    const [, ...layers] = PACKAGES.find(([pattern]) => pattern.test(name)) ?? [];
    return layers.map((layer) => this.#layers.get(layer) ?? {});
  }
}
