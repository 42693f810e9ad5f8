import { BeanProperty } from '../../../context/internal/BeanProperty.js';
import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import { capitalised, uncapitalised } from '../../../lang/internal/capitalised.js';
import { toError } from '../../../lang/internal/causesOf.js';
import { classOf, lineageOf } from '../../../lang/internal/objects.js';
import { memberNames } from '../../internal/members.js';
import { nearest, quoted } from '../../internal/nearest.js';
import type { ArgumentType } from '../ArgumentType.js';
import type { BeanFiles } from './BeanFiles.js';
import type { Setting } from './BeanShape.js';
import { convert } from './conversions.js';
import { PROPERTY_TYPE } from './statedTypes.js';

export const setterOf = (name: string): string => `set${capitalised(name)}`;

/** What a file may set: one name for each `setX` method. */
export function propertyNames(bean: object): string[] {
  const setters = memberNames(bean).filter((name) => /^set[A-Z]/.test(name));
  return [...new Set(setters)].map((name) => uncapitalised(name.slice(3)));
}

export function setProperty(
  files: BeanFiles,
  root: object,
  { name: path = '', element, attribute }: Setting,
  value: unknown,
): void {
  element.blame(() => {
    const { beans } = files.factory;
    const dot = path.lastIndexOf('.');
    const name = path.slice(dot + 1);
    const bean = dot < 0 ? root : beans.wrap(root).getPropertyValue(path.slice(0, dot));
    Assert.isTrue(
      typeof bean === 'object' && bean !== null,
      `The property ${quoted(path)} leads through something that is no object.`,
    );
    const property = new BeanProperty(bean, name);
    Assert.isTrue(
      property.isWritable,
      () => `${classOf(bean).name} has no property ${quoted(name)}.${nearest(name, propertyNames(bean))}`,
    );
    const setter = setterOf(name);
    const stated = [setter, name]
      .map((key) => Reflect.getMetadata(PROPERTY_TYPE, bean, key) as ArgumentType | undefined)
      .find(Boolean);
    const owner = (lineageOf(bean).find((each) => Object.hasOwn(each, setter)) ?? bean).constructor as Class;
    let converted: unknown;
    try {
      converted = convert(value, stated ?? property.type, { files, owner });
    } catch (failure) {
      throw element.fault(
        `The property ${quoted(name)} of ${classOf(bean).name} is wrong. ${toError(failure).message}`,
        attribute,
      );
    }
    beans.wrap(bean).setPropertyValue(name, converted);
  }, attribute);
}
