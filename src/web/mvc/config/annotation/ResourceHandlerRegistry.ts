import type { Resource } from '../../../../context/core/io/Resource.js';
import type { ResourceLoader } from '../../../../context/core/io/ResourceLoader.js';
import { Assert } from '../../../../lang/Assert.js';
import { Duration } from '../../../../lang/Duration.js';
import { CacheControl } from '../../../http/CacheControl.js';
import { SimpleUrlHandlerMapping } from '../../handler/SimpleUrlHandlerMapping.js';
import { ResourceHttpRequestHandler } from '../../resource/ResourceHttpRequestHandler.js';

/** The folders behind some path patterns, and how their files are cached. */
export class ResourceHandlerRegistration {
  /** @internal */
  readonly handler = new ResourceHttpRequestHandler();
  readonly #loader: ResourceLoader;

  /** @internal */
  constructor(loader: ResourceLoader) {
    this.#loader = loader;
  }

  /** Folders such as `classpath:/static/` or `file:/srv/files/`. */
  addResourceLocations(...locations: (string | Resource)[]): this {
    const resources = locations.map((location) => {
      if (typeof location !== 'string') return location;
      Assert.isTrue(
        !/^classpath:[./]*$/.test(location),
        'Serving the whole class path would publish configuration and code. Name a folder in it.',
      );
      return this.#loader.getResource(location.endsWith('/') ? location : `${location}/`);
    });
    this.handler.setLocations([...this.handler.getLocations(), ...resources]);
    return this;
  }

  /** In seconds; 0 forbids storing. */
  setCachePeriod(seconds: number): this {
    return this.setCacheControl(
      seconds > 0
        ? CacheControl.maxAge(Duration.ofSeconds(seconds))
        : seconds === 0
          ? CacheControl.noStore()
          : CacheControl.empty(),
    );
  }

  setCacheControl(control: CacheControl): this {
    this.handler.setCacheControl(control);
    return this;
  }

  /** True by default. */
  setUseLastModified(use: boolean): this {
    this.handler.setUseLastModified(use);
    return this;
  }
}

/** Collects the patterns under which static files are served. Controllers come first. */
export class ResourceHandlerRegistry {
  readonly #loader: ResourceLoader;
  readonly #handlers = new Map<string, object>();
  #order = 2 ** 31 - 2;

  /** @internal */
  constructor(loader: ResourceLoader) {
    this.#loader = loader;
  }

  addResourceHandler(...pathPatterns: string[]): ResourceHandlerRegistration {
    const registration = new ResourceHandlerRegistration(this.#loader);
    for (const pattern of pathPatterns) this.#handlers.set(pattern, registration.handler);
    return registration;
  }

  hasMappingForPattern(pathPattern: string): boolean {
    return this.#handlers.has(pathPattern);
  }

  setOrder(order: number): this {
    this.#order = order;
    return this;
  }

  /** @internal */
  getHandlerMapping(): SimpleUrlHandlerMapping {
    return new SimpleUrlHandlerMapping(this.#handlers, this.#order);
  }
}
