// The util, context and mvc elements that declare beans.
import { ComponentScan } from '../../../context/annotation/ComponentScan.js';
import type { Annotation } from '../../../context/core/annotation/Annotation.js';
import { annotationAt } from '../../../context/internal/annotations.js';
import { Component } from '../../../context/stereotype/Component.js';
import { Controller } from '../../../context/stereotype/Controller.js';
import { Repository } from '../../../context/stereotype/Repository.js';
import { Service } from '../../../context/stereotype/Service.js';
import { Configuration } from '../../../context/annotation/Configuration.js';
import type { Class } from '../../../lang/Class.js';
import { isAssignable } from '../../../lang/internal/interfaces.js';
import { ControllerAdvice } from '../../../web/bind/annotation/ControllerAdvice.js';
import { RestController } from '../../../web/bind/annotation/RestController.js';
import { HttpStatusCode } from '../../../web/http/HttpStatusCode.js';
import type { HandlerInterceptor } from '../../../web/mvc/HandlerInterceptor.js';
import { EnableWebMvc } from '../../../web/mvc/config/annotation/EnableWebMvc.js';
import { WebMvcConfigurer } from '../../../web/mvc/config/annotation/WebMvcConfigurer.js';
import { WebMvcConfiguration } from '../../../web/mvc/internal/WebMvcConfiguration.js';
import type { XmlElement } from '../../internal/XmlElement.js';
import { nearest, quoted } from '../../internal/nearest.js';
import type { BeanFiles } from './BeanFiles.js';
import { definitionOf } from './beanDefinition.js';
import { convert } from './conversions.js';
import { constant, resolveAll, valueOf } from './values.js';

const COLLECTIONS = new Map<string, Class>(Object.entries({ list: Array, set: Set, map: Map, properties: Map }));
const STEREOTYPES = new Map(
  Object.entries({ Component, Configuration, Controller, ControllerAdvice, Repository, RestController, Service }) as [
    string,
    Annotation,
  ][],
);

export function registerUtil(files: BeanFiles, element: XmlElement): void {
  const value = valueOf(files, element);
  const definition = definitionOf(element, COLLECTIONS.get(element.name) ?? null, function* (making) {
    return convert(yield* value(making), null, { files, owner: null });
  });
  definition.setScope(element.get('scope') ?? 'singleton');
  files.define(element.get('id') ?? element.get('static-field'), `vernal.xml.${element.name}`, definition);
}

function scanFilter({ classes }: BeanFiles, filter: XmlElement): (name: string, type: Class) => boolean {
  const expression = filter.require('expression');
  if (filter.get('type') === 'assignable') {
    const wanted = classes.require(expression);
    return (_, type) => isAssignable(wanted, type);
  }
  if (filter.get('type') === 'regex') {
    const pattern = new RegExp(`^(?:${expression})$`);
    return (name) => pattern.test(name);
  }
  const simple = expression.slice(expression.lastIndexOf('.') + 1);
  const annotation = STEREOTYPES.get(simple);
  if (!annotation) throw filter.fault(`A scan cannot filter by ${quoted(expression)}.${nearest(simple, STEREOTYPES.keys())}`);
  return (_, target) => annotationAt({ target }, annotation) !== null;
}

/** Scans the classes that were offered under the packages. */
export function registerScan(files: BeanFiles, element: XmlElement): void {
  const [included = [], excluded = []] = ['include-filter', 'exclude-filter'].map((name) =>
    element.all(name).map((filter) => filter.blame(() => scanFilter(files, filter))),
  );
  if (element.flag('use-default-filters', true)) included.push((_, target) => annotationAt({ target }, Component) !== null);
  const candidates = element.list('base-package').flatMap((name) => {
    const found = files.classes.inPackage(name);
    if (found.length === 0)
      throw element.fault(`No class was offered to XML in the package ${quoted(name)}, so there is nothing to scan.`);
    return found;
  });
  const chosen = candidates.filter((each) => included.some((test) => test(...each)) && !excluded.some((test) => test(...each)));
  files.configure(element, null, ComponentScan({ components: chosen.map(([, type]) => type) }));
}

export function registerMvc(files: BeanFiles, element: XmlElement): void {
  const define = (configurer: WebMvcConfigurer): unknown =>
    files.define(undefined, `vernal.xml.${element.name}`, definitionOf(element, WebMvcConfigurer, constant(configurer)));
  if (files.factory.beans.registry.ofType(WebMvcConfiguration).length === 0) files.configure(element, 'mvc', EnableWebMvc());
  if (element.name === 'interceptors') element.children.forEach((each) => registerInterceptor(files, each));
  else if (element.name === 'resources') {
    define({
      addResourceHandlers(registry) {
        const handler = registry.addResourceHandler(element.require('mapping')).addResourceLocations(...element.list('location'));
        element.with('cache-period', (seconds) => handler.setCachePeriod(Number(seconds)));
      },
    });
  } else if (element.name === 'view-controller') {
    define({
      addViewControllers(registry) {
        const controller = registry.addViewController(element.require('path'));
        element.with('status-code', (code) => controller.setStatusCode(HttpStatusCode.valueOf(Number(code))));
        controller.setViewName(element.require('view-name'));
      },
    });
  } else if (element.name === 'redirect-view-controller') {
    define({
      addViewControllers: (registry) =>
        void registry.addRedirectViewController(element.require('path'), element.require('redirect-url')),
    });
  }
}

function registerInterceptor(files: BeanFiles, element: XmlElement): void {
  const beans = element.name === 'interceptor' ? element.children.filter(({ namespace }) => namespace !== 'mvc') : [element];
  if (beans.length !== 1) throw element.fault('<interceptor> needs one <bean> or <ref>.');
  const values = beans.map((each) => valueOf(files, each));
  const paths = (name: string): string[] => element.all(name).map((each) => each.require('path'));
  const definition = definitionOf(element, WebMvcConfigurer, function* (making) {
    const [interceptor] = (yield* resolveAll(values, making)) as [HandlerInterceptor];
    return {
      addInterceptors: (registry) =>
        void registry
          .addInterceptor(interceptor)
          .addPathPatterns(...paths('mapping'))
          .excludePathPatterns(...paths('exclude-mapping')),
    } satisfies WebMvcConfigurer;
  });
  files.define(undefined, 'vernal.xml.interceptor', definition);
}
