import { BeanDefinition } from '../../../context/beans/factory/config/BeanDefinition.js';
import { RuntimeBeanReference } from '../../../context/beans/factory/config/RuntimeBeanReference.js';
import type { Making } from '../../../context/internal/Recipe.js';
import type { Steps } from '../../../context/internal/steps.js';
import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import { isInterface } from '../../../lang/internal/interfaces.js';
import { classOf } from '../../../lang/internal/objects.js';
import { RoleHierarchyImpl } from '../../../security/access/hierarchicalroles/RoleHierarchyImpl.js';
import { PasswordEncoderFactories } from '../../../security/crypto/factory/PasswordEncoderFactories.js';
import { PasswordEncoder } from '../../../security/crypto/password/PasswordEncoder.js';
import type { XmlElement } from '../../internal/XmlElement.js';
import { memberOf, methodOf } from '../../internal/members.js';
import type { BeanFiles } from './BeanFiles.js';
import { BeanShape, type Setting, fileDefault } from './BeanShape.js';
import { type Callable, bindArguments, constructorOf, factoryMethodOf } from './bindArguments.js';
import { convert, textTypeNamed } from './conversions.js';
import { propertyNames, setProperty, setterOf } from './properties.js';
import { GIVES_OWN_CLASS } from './signatures.js';
import { type Value, reference, resolveAll } from './values.js';

/** A definition that is made by these steps. Its type is null when only the bean can tell. */
export function definitionOf(element: XmlElement, type: Class | null, create: Value | undefined): BeanDefinition {
  const definition = new BeanDefinition(type);
  definition.recipe = { create };
  definition.setResourceDescription(element.place);
  return definition;
}

export function beanDefinition(files: BeanFiles, element: XmlElement): BeanDefinition {
  const shape = new BeanShape(files, element);
  const [type, create] = element.blame(() => instantiation(files, shape));
  const definition = definitionOf(element, type, create);
  definition.recipe = { create, populate: (bean, making) => populate(files, shape, definition, bean, making) };
  definition.setScope(shape.get('scope') ?? (shape.holderOf('singleton').flag('singleton', true) ? 'singleton' : 'prototype'));
  definition.setLazyInit((shape.get('lazy-init') ?? fileDefault(element, 'lazy-init')) === 'true');
  // Known now, so that an asynchronous one is run ahead of code that cannot wait.
  definition.setInitMethodName(shape.get('init-method') ?? null);
  definition.setPrimary(element.flag('primary'));
  definition.setAutowireCandidate(element.get('autowire-candidate') !== 'false');
  definition.setDependsOn(...element.list('depends-on'));
  for (const name of definition.getDependsOn()) files.expectBean(name, element, 'depends-on');
  return definition;
}

function instantiation(files: BeanFiles, shape: BeanShape): [type: Class | null, create: Value | undefined] {
  const method = shape.get('factory-method');
  if (shape.get('factory-bean')) {
    Assert.isTrue(method !== undefined, '"factory-bean" needs a "factory-method".');
    const factory = reference(files, shape.holderOf('factory-bean'), 'factory-bean');
    const owner = files.classOfBean(shape.holderOf('factory-bean').require('factory-bean'));
    return [
      owner ? returnTypeOf(owner.prototype as object, method) : null,
      function* (making) {
        const target = yield* factory(making);
        if (typeof target !== 'object' || target === null)
          throw shape.element.fault('The factory-bean is no object.', 'factory-bean');
        return yield* byMethod(files, shape, classOf(target), target, method)(making);
      },
    ];
  }
  const name = shape.get('class');
  Assert.isTrue(name !== undefined, '<bean> needs a "class", a "parent" that has one, or abstract="true".');
  const textType = textTypeNamed(name);
  if (textType) {
    const overloads = [[{ name: null, type: textType, rest: false }]];
    return [
      textType,
      invocation(files, shape, { owner: textType, overloads }, ([value = '']) =>
        convert(value, textType, { files, owner: null }),
      ),
    ];
  }
  const type = shape.holderOf('class').blame(() => files.classes.require(name), 'class');
  if (method) return [productOf(files, type, method), byMethod(files, shape, type, type, method)];
  Assert.isTrue(!isInterface(type), `${type.name} is an interface, so it cannot be constructed.`);
  const callable = constructorOf(files, type);
  const isOurs = files.classes.isOurs(callable.owner);
  if (isOurs) moveOldSetters(shape, type, callable);
  if (type === RoleHierarchyImpl && shape.arguments.length + shape.properties.size === 1 && shape.properties.has('hierarchy')) {
    shape.arguments.push({ ...(shape.properties.get('hierarchy') as Setting), name: undefined });
    shape.properties.clear();
    return [type, byMethod(files, shape, type, type, 'fromHierarchy')];
  }
  // Without arguments, an application's constructor is injected like a component's.
  if (shape.arguments.length === 0 && !isOurs) return [type, undefined];
  const construct = (args: unknown[]): unknown => {
    Assert.isTrue(
      isOurs || args.length >= type.length,
      `${type.name} takes ${type.length} arguments, but is given ${args.length}.`,
    );
    return Reflect.construct(type, args);
  };
  return [type, invocation(files, shape, callable, construct)];
}

/** Spring has turned some setters into constructor parameters, and old files still set them as properties. */
function moveOldSetters(shape: BeanShape, type: Class, { overloads: [parameters = []] }: Callable): void {
  if (shape.arguments.length > 0) return;
  for (const { name } of parameters) {
    const setting = shape.properties.get(name ?? '');
    if (!name || !setting || memberOf(type.prototype as object, setterOf(name))) return;
    shape.properties.delete(name);
    shape.arguments.push(setting);
  }
}

function productOf({ classes }: BeanFiles, type: Class, method: string): Class | null {
  if (type === PasswordEncoderFactories) return PasswordEncoder;
  if (classes.isOurs(type) && GIVES_OWN_CLASS.test(method)) return type;
  return returnTypeOf(type, method);
}

function returnTypeOf(target: object, method: string): Class | null {
  const declared = Reflect.getMetadata('design:returntype', target, method) as Class | undefined;
  return declared && declared !== Object && declared !== Promise ? declared : null;
}

function byMethod(files: BeanFiles, shape: BeanShape, owner: Class, target: object, name: string): Value {
  const method = shape.holderOf('factory-method').blame(() => methodOf(target, name, owner.name), 'factory-method');
  return invocation(files, shape, factoryMethodOf(files, owner, target, name), (args) => method.apply(target, args));
}

function invocation(files: BeanFiles, shape: BeanShape, callable: Callable, invoke: (args: unknown[]) => unknown): Value {
  return function* (making) {
    const values = yield* resolveAll(
      shape.arguments.map(({ value }) => value),
      making,
    );
    return yield* making.call(() => shape.element.blame(() => invoke(bindArguments(files, callable, shape.arguments, values))));
  };
}

function* populate(files: BeanFiles, shape: BeanShape, definition: BeanDefinition, bean: object, making: Making): Steps {
  const { element } = shape;
  if ((shape.get('autowire') ?? fileDefault(element, 'autowire')) === 'byName') {
    const own = [element.get('id'), ...element.list('name')];
    for (const name of propertyNames(bean)) {
      if (shape.properties.has(name) || own.includes(name) || !files.factory.containsBean(name)) continue;
      const value: Value = () => making.resolve(new RuntimeBeanReference(name));
      setProperty(files, bean, { element, name, value }, yield* value(making));
    }
  }
  for (const setting of shape.properties.values()) {
    const value = yield* setting.value(making);
    yield* making.call(() => setProperty(files, bean, setting, value));
  }
  definition.setInitMethodName(lifecycleMethod(shape, bean, 'init-method'));
  definition.setDestroyMethodName(lifecycleMethod(shape, bean, 'destroy-method'));
}

/** A bean must have the method that it names, but need not have the file's default one. */
function lifecycleMethod(shape: BeanShape, bean: object, attribute: string): string | null {
  const holder = shape.holderOf(attribute);
  const stated = holder.raw(attribute)?.trim();
  const name = stated ?? fileDefault(shape.element, attribute) ?? '';
  const candidates = name === '(inferred)' ? ['close', 'shutdown'] : [name];
  if (stated && candidates.length === 1)
    holder.blame(() => methodOf(Object(bean) as object, stated, classOf(bean).name), attribute);
  return candidates.find((each) => typeof memberOf(Object(bean) as object, each) === 'function') ?? null;
}
