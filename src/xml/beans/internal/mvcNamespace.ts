// The elements of the mvc namespace.
import { HttpStatusCode } from '../../../web/http/HttpStatusCode.js';
import type { HandlerInterceptor } from '../../../web/mvc/HandlerInterceptor.js';
import { EnableWebMvc } from '../../../web/mvc/config/annotation/EnableWebMvc.js';
import { WebMvcConfigurer } from '../../../web/mvc/config/annotation/WebMvcConfigurer.js';
import { WebMvcConfiguration } from '../../../web/mvc/internal/WebMvcConfiguration.js';
import type { XmlElement } from '../../internal/XmlElement.js';
import type { BeanFiles } from './BeanFiles.js';
import { definitionOf } from './beanDefinition.js';
import { constant, resolveAll, valueOf } from './values.js';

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
