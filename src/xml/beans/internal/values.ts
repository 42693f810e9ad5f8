// Reads value elements at start-up, into steps that give the value when its bean is made.
import { RuntimeBeanReference } from '../../../context/beans/factory/config/RuntimeBeanReference.js';
import type { Making } from '../../../context/internal/Recipe.js';
import type { Steps } from '../../../context/internal/steps.js';
import { wait } from '../../../context/internal/steps.js';
import { Assert } from '../../../lang/Assert.js';
import type { XmlElement } from '../../internal/XmlElement.js';
import { memberNames, memberOf } from '../../internal/members.js';
import { nearest, quoted } from '../../internal/nearest.js';
import type { BeanFiles } from './BeanFiles.js';
import { Untyped, convert, textTypeNamed } from './conversions.js';
import { readPropertyFiles } from './placeholders.js';

export type Value = (making: Making) => Steps<unknown>;

export const constant =
  (value: unknown): Value =>
  () =>
    wait(value);

export const contentOf = (element: XmlElement): XmlElement[] =>
  element.children.filter(({ tag }) => !['description', 'meta', 'key'].includes(tag));

export function textValue(files: BeanFiles, element: XmlElement, text: string, typeName?: string): Value {
  if (typeName === undefined || typeName === 'java.lang.Object') return constant(new Untyped(text));
  const type = element.blame(() => textTypeNamed(typeName) ?? files.classes.require(typeName));
  return constant(element.blame(() => convert(text, type, { files, owner: null })));
}

export function reference(files: BeanFiles, element: XmlElement, attribute: string, name = element.require(attribute)): Value {
  files.expectBean(name, element, attribute);
  return (making) => making.resolve(new RuntimeBeanReference(name));
}

/** The value of a property, argument or entry: in one of two attributes, or in its only child. */
export function valueIn(files: BeanFiles, element: XmlElement, refAttribute = 'ref', typeName?: string): Value {
  const text = element.raw('value');
  const [child, ...others] = contentOf(element);
  const count = [text, element.raw(refAttribute), child, ...others].filter((each) => each !== undefined).length;
  if (count !== 1)
    throw element.fault(`<${element.name}> needs exactly one value: "value", "${refAttribute}" or a child element.`);
  if (child) return valueOf(files, child, typeName);
  return text === undefined ? reference(files, element, refAttribute) : textValue(files, element, text, typeName);
}

/** Line breaks around a value only lay the file out. */
const laidOut = (text: string): string => (text.includes('\n') ? text.trim() : text);

export function valueOf(files: BeanFiles, element: XmlElement, typeName?: string): Value {
  const named = (): string => ['local', 'parent'].find((each) => element.get(each)) ?? 'bean';
  switch (element.name) {
    case 'value':
      return textValue(files, element, laidOut(element.text), element.get('type') ?? typeName);
    case 'null':
      return constant(null);
    case 'ref':
      return named() === 'parent' ? parentBean(files, element) : reference(files, element, named());
    case 'idref':
      reference(files, element, named());
      return constant(element.require(named()));
    case 'list':
    case 'array':
    case 'set':
      return items(files, element);
    case 'map':
      return entries(files, element);
    case 'props':
    case 'properties':
      return constant(propertiesIn(files, element));
    case 'constant':
      return constant(element.blame(() => staticField(files, element.require('static-field'))));
    default: {
      const definition = files.innerDefinition(element);
      return (making) => making.resolve(definition);
    }
  }
}

function parentBean({ context }: BeanFiles, element: XmlElement): Value {
  const parent = context.getParent();
  const name = element.require('parent');
  if (!parent?.containsBean(name)) throw element.fault(`No parent context has a bean ${quoted(name)}.`);
  return (making) => making.call(() => parent.getBeanAsync(name));
}

function staticField({ classes }: BeanFiles, path: string): unknown {
  const dot = path.lastIndexOf('.');
  const type = classes.require(path.slice(0, Math.max(dot, 0)));
  const name = path.slice(dot + 1);
  const value = memberOf(type, name);
  Assert.isTrue(
    value !== undefined && typeof value !== 'function',
    () => `${type.name} has no constant ${quoted(name)}.${nearest(name, memberNames(type))}`,
  );
  return value;
}

export function* resolveAll(values: readonly Value[], making: Making): Steps<unknown[]> {
  const resolved: unknown[] = [];
  for (const value of values) resolved.push(yield* value(making));
  return resolved;
}

function items(files: BeanFiles, element: XmlElement): Value {
  const values = contentOf(element).map((child) => valueOf(files, child, element.get('value-type')));
  return function* (making) {
    const resolved = yield* resolveAll(values, making);
    return element.name === 'set' ? new Set(resolved) : resolved;
  };
}

function entries(files: BeanFiles, element: XmlElement): Value {
  const pairs = element.all('entry').map((entry) => {
    const [text, child] = [entry.raw('key'), entry.child('key')];
    if ([text, child, entry.get('key-ref')].filter((each) => each !== undefined).length !== 1)
      throw entry.fault('<entry> needs exactly one key: "key", "key-ref" or <key>.');
    const keyType = element.get('key-type') ?? 'java.lang.String';
    const key = child
      ? valueIn(files, child, 'ref', keyType)
      : text === undefined
        ? reference(files, entry, 'key-ref')
        : textValue(files, entry, text, keyType);
    return [key, valueIn(files, entry, 'value-ref', entry.get('value-type') ?? element.get('value-type'))];
  });
  return function* (making) {
    const map = new Map<unknown, unknown>();
    for (const pair of pairs) map.set(...((yield* resolveAll(pair, making)) as [unknown, unknown]));
    return map;
  };
}

function propertiesIn(files: BeanFiles, element: XmlElement): Map<string, string> {
  const own = element.all('prop').map((prop) => [prop.require('key'), prop.text.trim()] as const);
  const read = element.blame(() => readPropertyFiles(files, element.list('location'), element.flag('ignore-resource-not-found')));
  return new Map(element.flag('local-override') ? [...read, ...own] : [...own, ...read]);
}

/** A child's collection after its parent's, for `merge="true"`. */
export function merged(inherited: Value, own: Value, element: XmlElement): Value {
  return function* (making) {
    const [first, second] = (yield* resolveAll([inherited, own], making)) as [Iterable<never>, Iterable<never>];
    if (first?.constructor !== second.constructor) throw element.fault('Only collections of the same kind can be merged.');
    const all = [...first, ...second];
    return second instanceof Map ? new Map(all) : second instanceof Set ? new Set(all) : all;
  };
}
