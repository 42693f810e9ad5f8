// Synchronous code, such as http.build(), cannot wait for a bean that it looks up. So beans that are known to be
// asynchronous are created before the first bean that could look one up. Otherwise the order is that of registration.
import { types } from 'node:util';
import { isAssignable } from '../../lang/internal/interfaces.js';
import { lineageOf } from '../../lang/internal/objects.js';
import { ApplicationContextAware } from '../ApplicationContextAware.js';
import { PostConstruct } from '../annotation/PostConstruct.js';
import { BeanFactory } from '../beans/factory/BeanFactory.js';
import { BeanFactoryAware } from '../beans/factory/BeanFactoryAware.js';
import { Autowired } from '../beans/factory/annotation/Autowired.js';
import type { BeanRecord } from './BeanRecord.js';
import type { Beans } from './Beans.js';
import {
  type InjectionPoint,
  beanMethodPoints,
  constructorPoints,
  emitted,
  membersToInject,
  methodAt,
  methodsWith,
} from './injectionPoints.js';
import { type Steps, descend, runSteps } from './steps.js';

const INJECTS_ONLY = 0;
const MAY_LOOK_UP = 1;
const USES_PROTOTYPE = 2;

export function isAsyncMethod({ definition: { method } }: BeanRecord): boolean {
  return method !== null && (types.isAsyncFunction(method.invoke) || emitted('design:returntype', method.site) === Promise);
}

function isAsync(record: BeanRecord): boolean {
  const { declaredType: type, definition } = record;
  if (isAsyncMethod(record) || types.isAsyncFunction(definition.getInstanceSupplier())) return true;
  if (!type) return false;
  const names = [
    'afterPropertiesSet',
    definition.getInitMethodName() ?? '',
    ...methodsWith(type, PostConstruct),
    ...methodsWith(type, Autowired),
  ];
  return lineageOf(type.prototype as object).some((target) =>
    names.some(
      (member) =>
        types.isAsyncFunction(methodAt({ target, member })) || emitted('design:returntype', { target, member }) === Promise,
    ),
  );
}

function pointsOf({ definition, declaredType }: BeanRecord): InjectionPoint[] {
  try {
    const members = declaredType ? membersToInject(declaredType).flatMap(({ points }) => points) : [];
    if (definition.method) return [...beanMethodPoints(definition.method.site), ...members];
    const isConstructed =
      declaredType && !definition.getInstanceSupplier() && !definition.constructorArguments && !definition.recipe?.create;
    return [...(isConstructed ? constructorPoints(declaredType) : []), ...members];
  } catch {
    // Creating the bean reports this, with its path.
    return [];
  }
}

function* reachOf(beans: Beans, record: BeanRecord, known: Map<BeanRecord, number>): Steps<number> {
  const { definition, declaredType } = record;
  if (record.created || known.has(record)) return known.get(record) ?? INJECTS_ONLY;
  known.set(record, INJECTS_ONLY);
  const points = pointsOf(record);
  const looksUp =
    definition.getInstanceSupplier() !== null ||
    definition.recipe !== null ||
    [ApplicationContextAware, BeanFactoryAware].some((aware) => isAssignable(aware, declaredType ?? Object)) ||
    points.some(({ kind, lazy, type }) => kind === 'provider' || lazy === true || isAssignable(BeanFactory, type));
  let reach = definition.isPrototype() ? USES_PROTOTYPE : looksUp ? MAY_LOOK_UP : INJECTS_ONLY;
  const injected = points.filter(({ kind }) => kind !== 'value').flatMap((point) => beans.resolver.candidates(point, null));
  const named = [definition.method?.owner ?? '', ...definition.getDependsOn()].flatMap((name) => beans.locate(name) ?? []);
  for (const each of [...named, ...injected]) reach = Math.max(reach, yield* descend(reachOf(each.beans, each.record, known)));
  known.set(record, reach);
  return reach;
}

const isEager = ({ definition }: BeanRecord): boolean => definition.isSingleton() && !definition.isLazyInit();

/** The asynchronous singletons that do not exist yet, those least likely to look up others first. */
export function asyncSingletons(beans: Beans, known = new Map<BeanRecord, number>()): BeanRecord[] {
  const reach = (record: BeanRecord): number => runSteps(reachOf(beans, record, known)) as number;
  const records = beans.registry.all().filter((record) => isEager(record) && !record.created && isAsync(record));
  return records.sort((left, right) => reach(left) - reach(right));
}

export function startOrder(beans: Beans): BeanRecord[] {
  const known = new Map<BeanRecord, number>();
  const records = beans.registry.all().filter(isEager);
  const early = asyncSingletons(beans, known);
  const first = early.length > 0 ? records.findIndex((record) => runSteps(reachOf(beans, record, known)) !== INJECTS_ONLY) : -1;
  return first < 0 ? records : [...new Set([...records.slice(0, first), ...early, ...records.slice(first)])];
}
