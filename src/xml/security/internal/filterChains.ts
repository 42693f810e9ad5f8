// <filter-chain> and <filter-chain-map>, for a FilterChainProxy that is declared as a bean.
import type { BeanDefinition } from '../../../context/beans/factory/config/BeanDefinition.js';
import { DefaultSecurityFilterChain } from '../../../security/web/DefaultSecurityFilterChain.js';
import { Filter } from '../../../servlet/Filter.js';
import type { BeanFiles } from '../../beans/internal/BeanFiles.js';
import { definitionOf } from '../../beans/internal/beanDefinition.js';
import { XmlElement } from '../../internal/XmlElement.js';
import { withReferences } from './References.js';
import { matcherOf } from './matchers.js';

/** Rewrites a bean's `<filter-chain-map>` as the list that its constructor takes. */
export function chainMapAsArgument(bean: XmlElement): void {
  const map = bean.child('filter-chain-map');
  if (!map) return;
  const argument = new XmlElement('beans', 'constructor-arg', map.file, map.line, bean);
  const list = new XmlElement('beans', 'list', map.file, map.line, argument);
  list.children.push(...map.children);
  argument.children.push(list);
  bean.children.splice(bean.children.indexOf(map), 1, argument);
}

export function filterChainDefinition(files: BeanFiles, element: XmlElement): BeanDefinition {
  const names = element.require('filters').toLowerCase() === 'none' ? [] : element.list('filters');
  for (const name of names) files.expectBean(name, element, 'filters');
  const create = withReferences(
    files,
    element,
    (references) =>
      new DefaultSecurityFilterChain(
        matcherOf(files.context, references, element, element.parent ?? element),
        names.map((name) => references.named(name, Filter, element, 'filters')),
      ),
    () => names,
  );
  return definitionOf(element, DefaultSecurityFilterChain, create);
}
