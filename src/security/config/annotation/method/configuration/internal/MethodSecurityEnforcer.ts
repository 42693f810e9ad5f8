import type { ApplicationContext } from '../../../../../../context/ApplicationContext.js';
import { ApplicationContextAware } from '../../../../../../context/ApplicationContextAware.js';
import type { BeanFactory } from '../../../../../../context/beans/factory/BeanFactory.js';
import { BeanFactoryAware } from '../../../../../../context/beans/factory/BeanFactoryAware.js';
import { SmartInitializingSingleton } from '../../../../../../context/beans/factory/SmartInitializingSingleton.js';
import { BeanPostProcessor } from '../../../../../../context/beans/factory/config/BeanPostProcessor.js';
import type { DefaultListableBeanFactory } from '../../../../../../context/beans/factory/support/DefaultListableBeanFactory.js';
import { Ordered } from '../../../../../../context/core/Ordered.js';
import { PriorityOrdered } from '../../../../../../context/core/PriorityOrdered.js';
import type { Beans } from '../../../../../../context/internal/Beans.js';
import { destroyMethodsOf } from '../../../../../../context/internal/lifecycle.js';
import { Assert } from '../../../../../../lang/Assert.js';
import type { Class } from '../../../../../../lang/Class.js';
import { IllegalStateException } from '../../../../../../lang/Exceptions.js';
import type { Supplier } from '../../../../../../lang/Functions.js';
import { Implements } from '../../../../../../lang/Implements.js';
import { classOf } from '../../../../../../lang/internal/objects.js';
import { MethodCall } from '../../../../../authorization/method/internal/MethodCall.js';
import type { Advice, MethodServices } from '../../../../../authorization/method/internal/advice.js';
import { adviceFor } from '../../../../../authorization/method/internal/adviceFor.js';
import { checkRules } from '../../../../../authorization/method/internal/checkRules.js';
import {
  type Guard,
  guardOf,
  installGuard,
  type Interception,
  returnsPromise,
} from '../../../../../authorization/method/internal/guards.js';
import {
  describeMethod,
  type MethodName,
  type Rule,
  type SecuredMethod,
  securedMethodsOf,
} from '../../../../../authorization/method/internal/rules.js';
import { parameterNamesOf } from '../../../../../core/parameters/internal/parameterNamesOf.js';
import { type MethodSecuritySettings, methodServicesOf } from './methodServices.js';
import { hasRules } from '../../../../../authorization/method/internal/rules.js';

const SWITCHES: Partial<Record<Rule['kind'], 'securedEnabled' | 'jsr250Enabled'>> = {
  Secured: 'securedEnabled',
  Jsr250: 'jsr250Enabled',
};

/** A method's steps, made at first use: the beans that they need do not exist yet when the first bean is guarded. */
interface Plan {
  readonly method: SecuredMethod;
  readonly names: ReadonlyMap<string, number>;
  readonly advice: Supplier<readonly Advice[]>;
}

/** Guards the beans of one context, and checks their rules once its singletons exist. */
@Implements(BeanPostProcessor, PriorityOrdered, ApplicationContextAware, BeanFactoryAware, SmartInitializingSingleton)
export class MethodSecurityEnforcer {
  readonly #settings: readonly MethodSecuritySettings[];
  readonly #plans = new Map<string, WeakMap<Class, readonly Plan[]>>();
  readonly #checked = new WeakSet<Plan>();
  /** Checks that must wait for the singletons; null once those exist. */
  #waiting: (() => void)[] | null = [];
  #context!: ApplicationContext;
  #beans!: Beans;
  #services: MethodServices | undefined;

  constructor(settings: readonly MethodSecuritySettings[]) {
    this.#settings = settings;
  }

  /** First, so that it sees each bean before another processor wraps it. */
  getOrder(): number {
    return Ordered.HIGHEST_PRECEDENCE;
  }

  setApplicationContext(context: ApplicationContext): void {
    this.#context = context;
  }

  setBeanFactory(factory: BeanFactory): void {
    this.#beans = (factory as DefaultListableBeanFactory).beans;
  }

  postProcessAfterInitialization(bean: object, beanName: string): object {
    this.#guard(bean, beanName);
    return bean;
  }

  /** Takes in the beans that were made before this one or registered ready-made, and the types of those still to come. */
  afterSingletonsInstantiated(): void {
    for (const { name, type, instance, isFactory } of this.#beans.registry.all()) {
      if (instance === this) continue;
      this.#guard(instance, name);
      this.#check(this.#plansFor(type ?? Object, name), (isFactory ? null : instance) as object | null);
    }
    const waiting = this.#waiting ?? [];
    this.#waiting = null;
    for (const check of waiting) check();
  }

  /** Once for each plan: at start-up, or as its first bean is made if that is later. */
  #check(plans: readonly Plan[], bean: object | null): void {
    if (plans.length > 0 && this.#waiting) return void this.#waiting.push(() => this.#check(plans, bean));
    for (const plan of plans.filter((each) => !this.#checked.has(each))) {
      const { method, names, advice } = plan;
      const sample = bean ?? (Object.create(method.type.prototype as object) as object);
      advice();
      checkRules(method, new MethodCall(method, names, true, sample, []), this.#getServices());
      this.#checked.add(plan);
    }
  }

  #getServices(): MethodServices {
    return (this.#services ??= methodServicesOf(this.#context, this.#settings));
  }

  #guard(bean: unknown, beanName: string): void {
    if (typeof bean !== 'object' || bean === null) return;
    const type = classOf(bean);
    const earlier = guardOf(bean);
    if (earlier && !this.#takesOver(earlier, beanName)) return;
    const plans = this.#plansFor(type, beanName).filter(({ method, advice }) => method.rules.length > 0 || advice().length > 0);
    this.#check(plans, bean);
    const destroyMethods =
      plans.length > 0 ? destroyMethodsOf(bean, this.#beans.registry.find(beanName)?.definition ?? null) : [];
    const interceptions = plans.map((plan) => [plan.method.name, this.#interceptionOf(plan, destroyMethods)] as const);
    if (plans.length > 0 || hasRules(type)) installGuard(bean, { owner: this, interceptions: new Map(interceptions) });
  }

  /** Whether this context's rules replace those that a bean already has. */
  #takesOver({ owner }: Guard, beanName: string): boolean {
    if (owner === this) return false;
    if (!(owner instanceof MethodSecurityEnforcer) || owner.#beans.destroyed) return true;
    for (let ancestor = this.#beans.parent; ancestor; ancestor = ancestor.parent) if (ancestor === owner.#beans) return false;
    throw new IllegalStateException(
      `The secured bean '${beanName}' is the same object as a bean of another running application. Give each its own instance.`,
    );
  }

  #adjusts(): boolean {
    return this.#settings.some(({ adjust }) => adjust !== undefined);
  }

  #plansFor(type: Class, beanName: string): readonly Plan[] {
    const byType = this.#plans.get(beanName) ?? new WeakMap<Class, readonly Plan[]>();
    let plans = byType.get(type);
    if (!plans) {
      const methods = hasRules(type) || this.#adjusts() ? securedMethodsOf(type, beanName) : [];
      plans = methods.filter(({ rules }) => rules.length > 0 || this.#adjusts()).map((method) => this.#planOf(method));
      this.#plans.set(beanName, byType.set(type, plans));
    }
    return plans;
  }

  #planOf(method: SecuredMethod): Plan {
    for (const { kind, decorator } of method.rules) {
      const needed = SWITCHES[kind] ?? 'prePostEnabled';
      Assert.state(
        this.#settings.some((each) => each[needed] === true),
        `${describeMethod(method.type, method.name)} has @${decorator}, but nothing enforces it. ` +
          `Write @EnableMethodSecurity({ ${needed}: true }).`,
      );
    }
    let advice: Advice[] | undefined;
    const services = lazyServices(() => this.#getServices());
    const make = (): Advice[] =>
      this.#settings.reduce(
        (steps, { adjust }) => adjust?.(method, steps, services) ?? steps,
        method.rules.length > 0 ? adviceFor(method, this.#getServices()) : [],
      );
    return { method, names: parameterNamesOf(method.type, method.name), advice: () => (advice ??= make()) };
  }

  #interceptionOf({ method, names, advice }: Plan, destroyMethods: readonly MethodName[]): Interception {
    const isAsync = returnsPromise(method.declaringClass.prototype as object, method.name);
    const destroys = destroyMethods.includes(method.name);
    const intercept: Interception = (bean, target, args) => {
      if (destroys && this.#beans.destroyed) return target.apply(bean, args);
      const call = new MethodCall(method, names, isAsync, bean, args);
      const steps = advice();
      const from = (index: number): unknown => {
        const step = steps[index];
        return step ? step.invoke(call, () => from(index + 1)) : call.run(target);
      };
      return from(0);
    };
    // The caller of a method that gives a promise gets one, also when it is denied.
    return isAsync ? (...given) => new Promise((resolve) => resolve(intercept(...given))) : intercept;
  }
}

/** Looks nothing up until it is read, since `adjust` runs while beans are still being made. */
function lazyServices(real: Supplier<MethodServices>): MethodServices {
  return new Proxy({} as MethodServices, { get: (_target, name) => real()[name as keyof MethodServices] });
}
