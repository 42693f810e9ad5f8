import { StringUtils } from '../../../lang/StringUtils.js';
import { PropertyEditorSupport } from '../../beans/PropertyEditorSupport.js';
import type { PropertyResolver } from '../env/PropertyResolver.js';
import { StandardEnvironment } from '../env/StandardEnvironment.js';
import { ByteArrayResource } from './ByteArrayResource.js';
import { DefaultResourceLoader } from './DefaultResourceLoader.js';
import type { Resource } from './Resource.js';
import type { ResourceLoader } from './ResourceLoader.js';

/** Turns a location, which may hold placeholders, into a Resource. */
export class ResourceEditor extends PropertyEditorSupport {
  readonly #loader: ResourceLoader;
  readonly #ignoreUnresolvable: boolean;
  #resolver: PropertyResolver | null;

  constructor(
    resourceLoader: ResourceLoader = new DefaultResourceLoader(),
    propertyResolver: PropertyResolver | null = null,
    ignoreUnresolvablePlaceholders = true,
  ) {
    super();
    this.#loader = resourceLoader;
    this.#resolver = propertyResolver;
    this.#ignoreUnresolvable = ignoreUnresolvablePlaceholders;
  }

  override setAsText(text: string): void {
    this.setValue(StringUtils.hasText(text) ? this.#loader.getResource(this.resolvePath(text).trim()) : null);
  }

  protected resolvePath(path: string): string {
    this.#resolver ??= new StandardEnvironment();
    return this.#ignoreUnresolvable ? this.#resolver.resolvePlaceholders(path) : this.#resolver.resolveRequiredPlaceholders(path);
  }

  /** The resource's `file:` location; null when it is no file. */
  override getAsText(): string | null {
    const resource = this.getValue() as Resource | null;
    if (resource === null) return '';
    return resource instanceof ByteArrayResource || !resource.exists() ? null : `file:${resource.getFile()}`;
  }
}
