import { DeferredImportSelector } from '../../context/annotation/ImportSelector.js';
import type { Environment } from '../../context/core/env/Environment.js';
import { annotationAt } from '../../context/internal/annotations.js';
import { Assert } from '../../lang/Assert.js';
import type { Class } from '../../lang/Class.js';
import { AutoConfiguration } from '../AutoConfiguration.js';
import { AUTO_CONFIGURATIONS } from './autoConfigurations.js';

export const isAutoConfiguration = (type: Class): boolean => annotationAt({ target: type }, AutoConfiguration) !== null;

/** A Java name counts by its last part. */
const isNamed = (type: Class, other: Class | string): boolean =>
  typeof other === 'string' ? other.split('.').at(-1) === type.name : other === type;

/** The selector that gives our auto-configurations and an application's own, less those that it excludes. */
export function selectorOf(own: readonly Class[], excluded: readonly Class[]): Class {
  for (const type of excluded) {
    Assert.isTrue(isAutoConfiguration(type), `${type.name} cannot be excluded, because it is not an auto-configuration`);
  }
  return class AutoConfigurationImportSelector extends DeferredImportSelector {
    #excluded: readonly (Class | string)[] = excluded;

    setEnvironment(environment: Environment): void {
      this.#excluded = [...excluded, ...environment.getProperty('spring.autoconfigure.exclude', [String], [])];
    }

    selectImports(): Class[] {
      return inOrder([...AUTO_CONFIGURATIONS, ...own]).filter((type) => !this.#excluded.some((other) => isNamed(type, other)));
    }
  };
}

/** By name, and then as `before` and `after` demand. */
function inOrder(types: Class[]): Class[] {
  const says = (type: Class, side: 'before' | 'after', other: Class): boolean =>
    [annotationAt({ target: type }, AutoConfiguration)?.[side] ?? []].flat().some((each) => isNamed(other, each));
  const byName = types.toSorted((left, right) => (left.name < right.name ? -1 : 1));
  const placed = new Set<Class>();
  const place = (type: Class, waiting: Class[]): void => {
    if (placed.has(type)) return;
    const path = [...waiting, type];
    Assert.state(
      !waiting.includes(type),
      () => `Auto-configurations wait for each other: ${path.map(({ name }) => name).join(' -> ')}`,
    );
    for (const other of byName) if (says(type, 'after', other) || says(other, 'before', type)) place(other, path);
    placed.add(type);
  };
  for (const type of byName) place(type, []);
  return [...placed];
}
