import { Interface } from '../lang/internal/interfaces.js';
import { Aware } from './beans/factory/Aware.js';
import type { ResourceLoader } from './core/io/ResourceLoader.js';

/** A bean that is given the means to find resources. */
@Interface({ methods: ['setResourceLoader'], byShape: true })
export abstract class ResourceLoaderAware extends Aware {
  abstract setResourceLoader(resourceLoader: ResourceLoader): void;
}
