// <context:component-scan>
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
import type { XmlElement } from '../../internal/XmlElement.js';
import { nearest, quoted } from '../../internal/nearest.js';
import type { BeanFiles } from './BeanFiles.js';

const STEREOTYPES = new Map(
  Object.entries({ Component, Configuration, Controller, ControllerAdvice, Repository, RestController, Service }) as [
    string,
    Annotation,
  ][],
);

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
