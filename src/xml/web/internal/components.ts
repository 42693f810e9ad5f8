// Filters, servlets and listeners.
import { DefaultServlet } from '../../../container/internal/DefaultServlet.js';
import type { WebApplication } from '../../../container/internal/WebApplication.js';
import { convertValue } from '../../../context/internal/conversion.js';
import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import { isAssignable } from '../../../lang/internal/interfaces.js';
import { DispatcherType } from '../../../servlet/DispatcherType.js';
import { Filter } from '../../../servlet/Filter.js';
import type { FilterRegistration } from '../../../servlet/FilterRegistration.js';
import { MultipartConfigElement } from '../../../servlet/MultipartConfigElement.js';
import type { Registration } from '../../../servlet/Registration.js';
import { Servlet } from '../../../servlet/Servlet.js';
import type { ServletContext } from '../../../servlet/ServletContext.js';
import type { ServletRegistration } from '../../../servlet/ServletRegistration.js';
import type { ClassTable } from '../../internal/ClassTable.js';
import type { XmlElement } from '../../internal/XmlElement.js';
import { nearest, quoted } from '../../internal/nearest.js';
import { flagOf, numberOf, requiredChild, withText } from './texts.js';

/** What the container itself serves static files with, for a mapping to the servlet "default". */
const DEFAULT_SERVLET = 'default';

function classIn<T>(classes: ClassTable, element: XmlElement, wanted: Class<T>): Class<T> {
  const child = requiredChild(element, `${element.name}-class`);
  const type = child.blame(() => classes.require(child.text));
  if (!isAssignable(wanted, type)) throw child.fault(`${type.name} is no ${wanted.name}.`);
  return type as Class<T>;
}

export function addParameters(owner: XmlElement, name: string, target: Pick<Registration, 'setInitParameter'>): void {
  for (const parameter of owner.all(name)) {
    const key = requiredChild(parameter, 'param-name').text;
    if (!target.setInitParameter(key, parameter.child('param-value')?.text ?? ''))
      throw parameter.fault(`The parameter ${quoted(key)} is given twice.`);
  }
}

function declared<R>(registrations: ReadonlyMap<string, R>, name: XmlElement): R {
  const found = registrations.get(name.text);
  if (found) return found;
  throw name.fault(
    `There is no ${name.name.replace('-name', '')} ${quoted(name.text)}.${nearest(name.text, registrations.keys())}`,
  );
}

function patternOf(element: XmlElement): string {
  const { text } = element;
  // Anywhere else a star is an ordinary character, so a filter mapped to /** would never run.
  const stars = text.replace(/^\*\.|\/\*$/, '').includes('*');
  if (stars || !/^(\/|\*\.|$)/.test(text))
    throw element.fault(`${quoted(text)} is no URL pattern. Write /exact, /prefix/* or *.extension.`);
  return text;
}

export function addListeners(root: XmlElement, context: ServletContext, classes: ClassTable): void {
  for (const element of root.all('listener'))
    element.blame(() => context.addListener(Reflect.construct(classIn(classes, element, Object), []) as object));
}

export function addServlets(root: XmlElement, context: ServletContext, classes: ClassTable): void {
  const disabled = new Set<string>();
  for (const element of root.all('servlet')) {
    const name = requiredChild(element, 'servlet-name').text;
    withText(element, 'enabled', (text) => flagOf(text) || disabled.add(name));
    if (disabled.has(name)) continue;
    const servlet = element.blame(() => context.addServlet(name, classIn(classes, element, Servlet)));
    addParameters(element, 'init-param', servlet);
    const order = element.child('load-on-startup');
    order?.blame(() => servlet.setLoadOnStartup(numberOf(order.text || '0')));
    const multipart = element.child('multipart-config');
    multipart?.blame(() => servlet.setMultipartConfig(multipartConfig(multipart)));
  }
  for (const mapping of root.all('servlet-mapping')) {
    const name = requiredChild(mapping, 'servlet-name');
    if (disabled.has(name.text)) continue;
    if (name.text === DEFAULT_SERVLET && !context.getServletRegistration(DEFAULT_SERVLET))
      context.addServlet(DEFAULT_SERVLET, new DefaultServlet((context as WebApplication).documentRoot));
    const servlet: ServletRegistration = declared(context.getServletRegistrations(), name);
    if (!mapping.child('url-pattern')) throw mapping.fault('<servlet-mapping> needs a <url-pattern>.');
    for (const pattern of mapping.all('url-pattern')) {
      pattern.blame(() =>
        Assert.isTrue(servlet.addMapping(patternOf(pattern)).size === 0, 'Another servlet has this pattern already.'),
      );
    }
  }
}

function multipartConfig(element: XmlElement): MultipartConfigElement {
  const size = (name: string, fallback: string): number => numberOf(element.child(name)?.text || fallback);
  const sizes = [size('max-file-size', '-1'), size('max-request-size', '-1'), size('file-size-threshold', '0')] as const;
  return new MultipartConfigElement(element.child('location')?.text ?? null, ...sizes);
}

/** After the servlets, which mappings may name. */
export function addFilters(root: XmlElement, context: ServletContext, classes: ClassTable): void {
  const mappings = root.all('filter-mapping');
  for (const element of root.all('filter')) {
    const name = requiredChild(element, 'filter-name').text;
    addParameters(
      element,
      'init-param',
      element.blame(() => context.addFilter(name, classIn(classes, element, Filter))),
    );
    if (!mappings.some((each) => each.child('filter-name')?.text === name))
      element.warn(`The filter ${quoted(name)} has no <filter-mapping>, so it never runs.`);
  }
  for (const mapping of mappings) {
    const filter: FilterRegistration = declared(context.getFilterRegistrations(), requiredChild(mapping, 'filter-name'));
    const stated = mapping
      .all('dispatcher')
      .map((each) => each.blame(() => convertValue(each.text || '-', DispatcherType) as DispatcherType));
    const types = stated.length > 0 ? stated : null;
    if (!mapping.child('url-pattern') && !mapping.child('servlet-name'))
      throw mapping.fault('<filter-mapping> needs a <url-pattern> or a <servlet-name>.');
    for (const pattern of mapping.all('url-pattern')) {
      pattern.blame(() => filter.addMappingForUrlPatterns(types, true, pattern.text === '*' ? '/*' : patternOf(pattern)));
    }
    for (const servlet of mapping.all('servlet-name')) {
      if (servlet.text !== '*' && servlet.text !== DEFAULT_SERVLET) declared(context.getServletRegistrations(), servlet);
      filter.addMappingForServletNames(types, true, servlet.text);
    }
  }
}
