// Lets a decorator of a higher layer insist on something from every context that has a bean of its class.
import type { Class } from '../../lang/Class.js';
import { supertypesOf } from '../../lang/internal/interfaces.js';
import type { BeanRecord } from './BeanRecord.js';
import type { Beans } from './Beans.js';

/** Runs once the singletons exist. It throws to stop start-up. */
export type BeanCheck = (record: BeanRecord, beans: Beans) => void;

const checks = new WeakMap<object, Set<BeanCheck>>();

/** The check also applies to the type's subclasses and implementations. */
export function addBeanCheck(type: Class, check: BeanCheck): void {
  checks.set(type, (checks.get(type) ?? new Set<BeanCheck>()).add(check));
}

export function runBeanChecks(beans: Beans): void {
  for (const record of beans.registry.all()) {
    const due = [...supertypesOf(record.type ?? Object)].flatMap((type) => [...(checks.get(type) ?? [])]);
    for (const check of new Set(due)) check(record, beans);
  }
}
