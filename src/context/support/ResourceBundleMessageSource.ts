// Clients choose the locale, so the number of absent bundles that are remembered has a bound.
import { Takes } from '../../lang/internal/Takes.js';
import { DefaultResourceLoader } from '../core/io/DefaultResourceLoader.js';
import type { ResourceLoader } from '../core/io/ResourceLoader.js';
import { bundleSuffixes } from '../internal/formatMessage.js';
import { readProperties } from '../internal/propertyFiles.js';
import { AbstractMessageSource } from './AbstractMessageSource.js';

const MAX_ABSENT = 1000;

/** Messages from `.properties` files on the class path: `messages_de_CH`, `messages_de` and `messages`, for the basename `messages`. */
export class ResourceBundleMessageSource extends AbstractMessageSource {
  readonly #bundles = new Map<string, ReadonlyMap<string, string>>();
  readonly #absent = new Set<string>();
  #basenames: string[] = [];
  #encoding: string | null = null;
  #defaultLocale: Intl.Locale | null = null;
  #loader: ResourceLoader = new DefaultResourceLoader();

  setBasename(basename: string): void {
    this.setBasenames(basename);
  }

  /** Earlier ones win. */
  @Takes([String])
  setBasenames(...basenames: (string | readonly string[])[]): void {
    this.#basenames = [];
    this.addBasenames(...basenames.flat());
  }

  addBasenames(...basenames: string[]): void {
    this.#basenames.push(...basenames.map((each) => each.trim()));
  }

  /** By default UTF-8, or ISO-8859-1 for a file that is not valid as that. */
  setDefaultEncoding(encoding: string | null): void {
    this.#encoding = encoding;
  }

  /** The locale whose bundles serve one that has none. The machine's locale never does. */
  @Takes(Intl.Locale)
  setDefaultLocale(locale: Intl.Locale | null): void {
    this.#defaultLocale = locale;
  }

  setResourceLoader(resourceLoader: ResourceLoader): void {
    this.#loader = resourceLoader;
  }

  protected resolveCode(code: string, locale: Intl.Locale): string | null {
    for (const basename of this.#basenames) {
      const own = this.#bundlesOf(basename, bundleSuffixes(locale).slice(0, -1));
      const rest = this.#bundlesOf(basename, bundleSuffixes(own.length > 0 ? null : this.#defaultLocale));
      const message = [...own, ...rest].find((bundle) => bundle.has(code))?.get(code);
      if (message !== undefined) return message;
    }
    return null;
  }

  #bundlesOf(basename: string, suffixes: readonly string[]): ReadonlyMap<string, string>[] {
    const base = basename.includes(':') ? basename : `classpath:${basename.replaceAll('.', '/')}`;
    return suffixes.flatMap((suffix) => this.#bundle(`${base}${suffix}.properties`) ?? []);
  }

  #bundle(location: string): ReadonlyMap<string, string> | undefined {
    if (!this.#bundles.has(location) && !this.#absent.has(location)) {
      const resource = this.#loader.getResource(location);
      if (this.#absent.size >= MAX_ABSENT) this.#absent.clear();
      if (!resource.exists()) this.#absent.add(location);
      else this.#bundles.set(location, new Map(readProperties(resource, this.#encoding).flatMap((document) => [...document])));
    }
    return this.#bundles.get(location);
  }
}
