import type { ApplicationContextInitializer } from '../../../context/ApplicationContextInitializer.js';
import { AnnotationAwareOrderComparator } from '../../../context/core/annotation/AnnotationAwareOrderComparator.js';
import { annotationAt } from '../../../context/internal/annotations.js';
import { Component } from '../../../context/stereotype/Component.js';
import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import { isAssignable } from '../../../lang/internal/interfaces.js';
import type { ServletContext } from '../../../servlet/ServletContext.js';
import { ConfigurableWebApplicationContext } from '../../../web/context/ConfigurableWebApplicationContext.js';
import type { ContextFactory } from '../../../web/context/internal/contextFactories.js';
import { AnnotationConfigWebApplicationContext } from '../../../web/context/support/AnnotationConfigWebApplicationContext.js';
import type { XmlClasses } from '../../XmlClasses.js';
import type { ClassTable } from '../../internal/ClassTable.js';
import { splitList } from '../../internal/XmlElement.js';
import { quoted } from '../../internal/nearest.js';
import { XmlWebApplicationContext } from '../XmlWebApplicationContext.js';

/** For an annotated context, each location is a class or a package of offered classes. */
function componentsAt(table: ClassTable, location: string): Class[] {
  const inPackage = table.inPackage(location).map(([, type]) => type);
  if (table.find(location) ?? inPackage.length === 0) return [table.require(location)];
  return inPackage.filter((target) => annotationAt({ target }, Component));
}

/** Makes contexts from `contextClass`, `contextConfigLocation` and `contextInitializerClasses`. */
export function contextFactory(servletContext: ServletContext, table: ClassTable, classes: XmlClasses): ContextFactory {
  return async (parameter, namespace) => {
    const name = parameter('contextClass');
    const type = name === null ? XmlWebApplicationContext : table.require(name);
    Assert.isTrue(
      isAssignable(ConfigurableWebApplicationContext, type),
      `The contextClass ${type.name} is no ConfigurableWebApplicationContext.`,
    );
    const context = Reflect.construct(type, []) as ConfigurableWebApplicationContext;
    const location = parameter('contextConfigLocation');
    context.setServletContext(servletContext);
    if (context instanceof XmlWebApplicationContext) {
      context.setClasses(classes);
      context.setNamespace(namespace);
      if (location !== null) context.setConfigLocation(location);
    } else if (context instanceof AnnotationConfigWebApplicationContext) {
      context.register(...splitList(location ?? '').flatMap((each) => componentsAt(table, each)));
    } else Assert.isTrue(!location, () => `${type.name} cannot read the contextConfigLocation ${quoted(location ?? '')}.`);
    const names = [servletContext.getInitParameter('globalInitializerClasses'), parameter('contextInitializerClasses')];
    const initializers = splitList(names.join(' ')).map(
      (each) => Reflect.construct(table.require(each), []) as ApplicationContextInitializer,
    );
    AnnotationAwareOrderComparator.sort(initializers);
    for (const initializer of initializers) await initializer.initialize(context);
    return context;
  };
}
