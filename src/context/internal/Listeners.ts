import type { Awaitable } from '../../lang/Awaitable.js';
import type { Class } from '../../lang/Class.js';
import { andThen, inTurn, requireSync } from '../../lang/internal/awaitables.js';
import { isAssignable, isInstance } from '../../lang/internal/interfaces.js';
import { callMethod, classOf, lineageOf } from '../../lang/internal/objects.js';
import type { ApplicationEvent } from '../ApplicationEvent.js';
import type { ApplicationEventPublisher } from '../ApplicationEventPublisher.js';
import { ApplicationListener } from '../ApplicationListener.js';
import { PayloadApplicationEvent } from '../PayloadApplicationEvent.js';
import { BeanInitializationException } from '../beans/factory/BeanExceptions.js';
import { Ordered } from '../core/Ordered.js';
import { Order } from '../core/annotation/Order.js';
import { EventListener } from '../event/EventListener.js';
import type { SmartApplicationListener } from '../event/SmartApplicationListener.js';
import type { BeanRecord } from './BeanRecord.js';
import type { Beans } from './Beans.js';
import { Creation } from './Creation.js';
import { type Site, annotationAt, describeSite, findAnnotation } from './annotations.js';
import { emitted, methodsWith } from './injectionPoints.js';
import { statedOrderOf } from './order.js';
import { runSteps } from './steps.js';

interface Entry {
  order(): number;
  accepts(eventType: Class): boolean;
  notify(event: ApplicationEvent): Awaitable<unknown>;
}

/** One context's listeners: objects, beans, and `@EventListener` methods. */
export class Listeners {
  readonly #beans: Beans;
  readonly #publisher: ApplicationEventPublisher;
  readonly #entries = new Map<unknown, Entry[]>();
  #byEventType = new WeakMap<object, readonly Entry[]>();

  constructor(beans: Beans, publisher: ApplicationEventPublisher) {
    this.#beans = beans;
    this.#publisher = publisher;
  }

  add(key: object, listener: ApplicationListener): void {
    const order = (): number => statedOrderOf(listener) ?? Ordered.LOWEST_PRECEDENCE;
    this.#put(key, [
      { order, accepts: (type) => wants(listener, classOf(listener), type), notify: (event) => tell(listener, event) },
    ]);
  }

  remove(key: object): void {
    this.#put(key, []);
  }

  /** Adds the ApplicationListener beans, which are created when their first event comes. */
  addBeans(): void {
    for (const record of this.#beans.registry.ofType(ApplicationListener)) {
      if (this.#entries.has(record.instance)) continue;
      this.#put(record, [
        {
          order: () => record.orderOf(record.instance),
          accepts: (type) => wants(record.instance as ApplicationListener | null, record.type ?? Object, type),
          notify: (event) =>
            this.#withBean(
              record,
              (bean) =>
                wants(bean as ApplicationListener, classOf(bean), classOf(event)) && tell(bean as ApplicationListener, event),
            ),
        },
      ]);
    }
  }

  addMethods(): void {
    for (const record of this.#beans.registry.all()) {
      const { type } = record;
      const methods = type ? methodsWith(type, EventListener).filter((member) => member !== 'onApplicationEvent') : [];
      if (type && methods.length > 0)
        this.#put(
          record.definition,
          methods.map((member) => this.#methodEntry(record, type, member)),
        );
    }
  }

  multicast(event: ApplicationEvent): Awaitable<void> {
    const type = classOf(event);
    let entries = this.#byEventType.get(type);
    if (!entries) {
      entries = [...this.#entries.values()]
        .flat()
        .filter((entry) => entry.accepts(type))
        .sort((left, right) => left.order() - right.order());
      this.#byEventType.set(type, entries);
    }
    return inTurn(entries, (entry) => entry.notify(event));
  }

  #put(key: unknown, entries: Entry[]): void {
    if (entries.length > 0) this.#entries.set(key, entries);
    else this.#entries.delete(key);
    this.#byEventType = new WeakMap();
  }

  #withBean(record: BeanRecord, action: (bean: unknown) => unknown): unknown {
    const caller = Creation.current();
    // A listener is not told of what happens while it is being made.
    if (caller && record.creation?.needs(caller)) return undefined;
    const bean = record.created && !record.isFactory ? record.instance : runSteps(this.#beans.obtain(record, caller));
    return andThen(bean, (found) => found !== null && action(found));
  }

  #methodEntry(record: BeanRecord, type: Class, member: string | symbol): Entry {
    const site = { target: type.prototype as object, member };
    const types = eventTypesAt(site) ?? [];
    const order = findAnnotation(site, Order)?.value ?? Ordered.LOWEST_PRECEDENCE;
    return {
      order: () => order,
      accepts: (eventType) =>
        isAssignable(PayloadApplicationEvent, eventType) || types.some((each) => isAssignable(each, eventType)),
      notify: (event) => {
        const forms: unknown[] = event instanceof PayloadApplicationEvent ? [event.getPayload(), event] : [event];
        const argument = forms.find((form) => types.some((each) => isInstance(each, form)));
        if (argument === undefined) return undefined;
        return this.#withBean(record, (bean) =>
          andThen(callMethod(bean, member, argument), (result) => this.#publishAll(result)),
        );
      },
    };
  }

  #publishAll(result: unknown): Awaitable<void> {
    if (result === undefined) return;
    return inTurn([result].flat(), (each) => typeof each === 'object' && each !== null && this.#publisher.publishEvent(each));
  }
}

/** Null when the method has no `@EventListener`. */
function eventTypesAt({ target, member }: Site): readonly Class[] | null {
  const site = lineageOf(target)
    .map((each) => ({ target: each, member }))
    .find((each) => annotationAt(each, EventListener));
  if (!site) return null;
  const { value = [], classes = [] } = annotationAt(site, EventListener) ?? {};
  if (value.length + classes.length > 0) return [...value, ...classes];
  const declared = (emitted('design:paramtypes', site) as (Class | undefined)[] | undefined)?.[0];
  if (declared && declared !== Object) return [declared];
  throw new BeanInitializationException(
    `The event type of ${describeSite(site)}() is unknown: its parameter has no class, or the compiler emits no decorator metadata. ` +
      'State it: @EventListener(TheEvent).',
  );
}

function wants(listener: ApplicationListener | null, listenerType: Class, eventType: Class): boolean {
  if (listener?.supportsEventType) return requireSync(listener.supportsEventType(eventType), listener, 'supportsEventType');
  const types = eventTypesAt({ target: listenerType.prototype as object, member: 'onApplicationEvent' });
  return types?.some((type) => isAssignable(type, eventType)) ?? true;
}

function tell(listener: ApplicationListener, event: ApplicationEvent): Awaitable<void> {
  const supported = (listener as SmartApplicationListener).supportsSourceType?.(classOf(event.getSource()));
  if (requireSync(supported, listener, 'supportsSourceType') !== false) return listener.onApplicationEvent(event);
}
