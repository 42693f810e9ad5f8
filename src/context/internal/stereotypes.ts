import type { Class } from '../../lang/Class.js';
import type { Annotation } from '../core/annotation/Annotation.js';
import { Component, type ComponentOptions } from '../stereotype/Component.js';
import { decorateSite, defineAnnotation } from './annotations.js';

/** Makes a decorator that counts as `parent` too, and hands it its name and parameters. */
export function defineStereotype<A extends ComponentOptions = ComponentOptions>(
  name: string,
  parent: Annotation<ComponentOptions> = Component,
  onUse?: (type: Class, attributes: A) => void,
): Annotation<A, string> {
  return defineAnnotation<A, string>(name, {
    onUse(site, attributes) {
      decorateSite(site, parent(attributes));
      onUse?.(site.target as Class, attributes);
    },
  });
}
