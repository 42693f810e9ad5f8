import type { Class } from '../../lang/Class.js';
import { toError } from '../../lang/internal/causesOf.js';
import { hasMethodsOf, isAssignable, isInstance } from '../../lang/internal/interfaces.js';
import { classOf } from '../../lang/internal/objects.js';
import {
  BeanCreationException,
  NoSuchBeanDefinitionException,
  NoUniqueBeanDefinitionException,
  UnsatisfiedDependencyException,
} from '../beans/factory/BeanExceptions.js';
import { Qualifier } from '../beans/factory/annotation/Qualifier.js';
import { PriorityOrdered } from '../core/PriorityOrdered.js';
import type { TargetType } from '../core/convert/TargetType.js';
import { BeanProvider } from './BeanProvider.js';
import type { BeanRecord } from './BeanRecord.js';
import type { Beans } from './Beans.js';
import type { Creation } from './Creation.js';
import { describeSite } from './annotations.js';
import { convertValue } from './conversion.js';
import type { InjectionPoint } from './injectionPoints.js';
import { lazyProxy } from './lazyProxy.js';
import { type Steps, wait } from './steps.js';

/** A bean that fits, and the factory that has it. */
export interface Candidate {
  readonly beans: Beans;
  readonly record: BeanRecord;
}

/** Chooses the beans for injection points, by Spring's rules. */
export class DependencyResolver {
  readonly resolvable = new Map<Class, unknown>();
  /** Fills in the placeholders of a `@Value` and converts it. */
  resolveText: (text: string, type: TargetType) => unknown = convertValue;
  readonly #beans: Beans;

  constructor(beans: Beans) {
    this.#beans = beans;
  }

  /** What is optional and absent becomes null or an empty collection, unless `keepGaps`. */
  *arguments(points: readonly InjectionPoint[], caller: Creation, keepGaps = false): Steps<unknown[]> {
    const values: unknown[] = [];
    for (const point of points) {
      const value = yield* this.resolve(point, caller);
      values.push(value === undefined && !point.hasDefault && !keepGaps ? (collect(point.kind, []) ?? null) : value);
    }
    return values;
  }

  /** Undefined when nothing fits and nothing need. */
  *resolve(point: InjectionPoint, caller: Creation): Steps<unknown> {
    try {
      if (point.value) return this.resolveText(point.value.text, point.value.type);
      if (point.kind === 'provider') return new BeanProvider(this.#beans, keptBy(caller, point));
      if (point.lazy) return yield* this.#lazy(keptBy(caller, point), caller);
      return yield* point.kind === 'one' ? this.one(point, caller) : this.#several(point, caller);
    } catch (failure) {
      if (failure instanceof BeanCreationException || !point.site) throw failure;
      const message = `${describeSite(point.site)} cannot be injected. ${toError(failure).message}${caller.describePath()}`;
      throw new UnsatisfiedDependencyException(caller.name, message, failure);
    }
  }

  *#lazy(point: InjectionPoint, caller: Creation): Steps<unknown> {
    const beans = this.#beans;
    if (point.kind !== 'one') {
      const empty = collect(point.kind, []);
      return lazyProxy(classOf(empty), () => beans.now((from) => this.#several(point, from)) ?? empty);
    }
    const isAbsent = (): boolean => !point.required && this.candidates(point, null).length === 0;
    if (isAbsent()) yield* beans.reveal(point.type, caller, { untyped: true });
    if (isAbsent()) return undefined;
    return lazyProxy(point.type, () => beans.now((from) => this.one({ ...point, required: true }, from)));
  }

  *one(point: InjectionPoint, caller: Creation | null, ifUnique = false, args?: unknown[]): Steps<unknown> {
    const { type, qualifier } = point;
    const provided = point.site && qualifier === undefined ? this.provided(type) : undefined;
    if (provided !== undefined) return provided;
    if (qualifier !== undefined && this.#beans.bindings.isForeign(qualifier))
      return yield* wait(this.#beans.bindings.resolve(qualifier));
    let found = point.required ? this.candidates(point, caller) : [];
    if (found.length === 0) {
      yield* this.#beans.reveal(type, caller, { untyped: true, subtypes: point.required });
      found = this.candidates(point, caller);
    }
    const bean = found.length === 0 ? null : yield* this.#choose(found, point, caller, ifUnique, args);
    if (bean !== null || !point.required) return bean ?? undefined;
    if (found.length === 0 && this.#beans.bindings.isForeign(type)) return yield* wait(this.#beans.bindings.resolve(type));
    throw new NoSuchBeanDefinitionException(type, this.#hint(point, found));
  }

  *#choose(
    found: Candidate[],
    point: InjectionPoint,
    caller: Creation | null,
    ifUnique: boolean,
    args?: unknown[],
  ): Steps<unknown> {
    const chosen = this.preferred(found, point);
    if (chosen) return yield* chosen.beans.obtain(chosen.record, caller, args);
    // A @Bean method that gives null makes no bean, and so no ambiguity.
    const present = found.filter(({ record }) => !record.created || record.instance !== null);
    if (present.length < found.length && present.length > 0) return yield* this.#choose(present, point, caller, ifUnique, args);
    if (ifUnique || present.length === 0) return null;
    throw new NoUniqueBeanDefinitionException(
      point.type,
      found.map(({ record }) => record.name),
    );
  }

  preferred(found: readonly Candidate[], { site }: InjectionPoint): Candidate | undefined {
    if (found.length === 1) return found[0];
    const primary = found.filter(({ record }) => record.definition.isPrimary());
    if (primary.length === 0) {
      const field = site?.index === undefined ? site?.member : undefined;
      return typeof field === 'string' ? found.find(({ beans, record }) => beans.registry.find(field) === record) : undefined;
    }
    const nearest = primary.filter(({ beans }) => beans === primary[0]?.beans);
    return nearest.length === 1 ? nearest[0] : undefined;
  }

  /** All that fit, by name. */
  *all(point: InjectionPoint, caller: Creation | null, ordered: boolean): Steps<[string, unknown][]> {
    yield* this.#beans.reveal(point.type, caller, { untyped: true });
    const found: { name: string; bean: unknown; rank: number; order: number }[] = [];
    for (const { beans, record } of this.candidates(point, caller)) {
      if (record === caller?.record || record === point.holder?.record) continue;
      const bean = yield* beans.obtain(record, caller);
      const rank = isInstance(PriorityOrdered, bean) ? 0 : 1;
      if (bean !== null) found.push({ name: record.name, bean, rank, order: ordered ? record.orderOf(bean) : 0 });
    }
    if (ordered) found.sort((left, right) => left.rank - right.rank || left.order - right.order);
    return found.map(({ name, bean }) => [name, bean]);
  }

  *#several(point: InjectionPoint, caller: Creation | null): Steps<unknown> {
    const entries = yield* this.all(point, caller, point.kind !== 'map');
    if (entries.length > 0 || (point.required && point.mayBeEmpty)) return collect(point.kind, entries);
    if (!point.required) return undefined;
    throw new NoSuchBeanDefinitionException(point.type, `${this.#hint(point, [])} If none is fine, say { required: false }.`);
  }

  candidates({ type, qualifier, site, holder }: InjectionPoint, caller: Creation | null): Candidate[] {
    const found: Candidate[] = [];
    for (let beans: Beans | null = this.#beans; beans; beans = beans.parent) {
      for (const record of beans.registry.ofType(type)) {
        const isHidden = beans !== this.#beans && this.#beans.locate(record.name)?.record !== record;
        if (!isHidden && (qualifier === undefined || isQualified({ beans, record }, qualifier))) found.push({ beans, record });
      }
    }
    const eligible = found.filter(({ record }) => record.definition.isAutowireCandidate());
    if (!site) return eligible.length > 0 ? eligible : found;
    // A bean gets itself, or the beans of its own methods, only when nothing else fits.
    const askers = [caller, holder].filter((asker) => asker != null);
    const others = eligible.filter(({ record }) =>
      askers.every((asker) => record !== asker.record && record.definition.method?.owner !== asker.name),
    );
    return others.length > 0 ? others : eligible;
  }

  /** The context, the factory and their like, which are injectable without being beans. */
  provided(type: Class): unknown {
    for (const [key, value] of this.resolvable) if (isAssignable(key, type) && isInstance(type, value)) return value;
    return undefined;
  }

  #hint({ type, qualifier }: InjectionPoint, found: readonly Candidate[]): string {
    const names = (records: readonly BeanRecord[]): string => records.map(({ name }) => `'${name}'`).join(', ');
    if (found.length > 0) return `The method of ${names(found.map(({ record }) => record))} returned null.`;
    const { registry } = this.#beans;
    if (qualifier !== undefined) {
      const others = type === Object ? '' : names(registry.ofType(type));
      return `None has the name or qualifier '${String(qualifier)}'.${others && ` Those of that type are ${others}.`}`;
    }
    const alike = registry
      .all()
      .filter((record) => !record.matches(type) && hasMethodsOf(type, record.instance ?? record.type?.prototype));
    if (alike.length === 0)
      return 'Declare one with @Bean, or check that its component is listed, scanned and not ruled out by a condition.';
    return (
      `The methods of ${names(alike)} fit, but "implements" leaves no trace at run time: add @Implements(${type.name}) to the ` +
      `class, or give its @Bean method the return type ${type.name}.`
    );
  }
}

const keptBy = ({ name, record }: Creation, point: InjectionPoint): InjectionPoint => ({ ...point, holder: { name, record } });

function isQualified({ beans, record }: Candidate, qualifier: string | symbol): boolean {
  return (
    (typeof qualifier === 'string' && beans.registry.find(qualifier) === record) ||
    record.annotation(Qualifier)?.value === qualifier
  );
}

function collect(kind: InjectionPoint['kind'], entries: readonly [string, unknown][]): unknown {
  if (kind === 'map') return new Map(entries);
  const beans = entries.map(([, bean]) => bean);
  return kind === 'set' ? new Set(beans) : kind === 'list' ? beans : undefined;
}
