// The elements of the util namespace.
import type { Class } from '../../../lang/Class.js';
import type { XmlElement } from '../../internal/XmlElement.js';
import type { BeanFiles } from './BeanFiles.js';
import { definitionOf } from './beanDefinition.js';
import { convert } from './conversions.js';
import { valueOf } from './values.js';

const COLLECTIONS = new Map<string, Class>(Object.entries({ list: Array, set: Set, map: Map, properties: Map }));

export function registerUtil(files: BeanFiles, element: XmlElement): void {
  const value = valueOf(files, element);
  const definition = definitionOf(element, COLLECTIONS.get(element.name) ?? null, function* (making) {
    return convert(yield* value(making), null, { files, owner: null });
  });
  definition.setScope(element.get('scope') ?? 'singleton');
  files.define(element.get('id') ?? element.get('static-field'), `vernal.xml.${element.name}`, definition);
}
