import type { Class } from '../../../lang/Class.js';
import { transformer, transformerMetadata } from '../../../lang/internal/classTransformer.js';
import { classOf } from '../../../lang/internal/objects.js';
import type { BoundType } from '../annotation/BindingAnnotations.js';
import { FIELD_TYPES } from '../annotation/internal/marks.js';

/** Names that no input may set or walk through. */
export const isForbiddenKey = (key: string): boolean => key === '__proto__' || key === 'constructor' || key === 'prototype';

/** How a property appears in JSON. */
export interface Exposure {
  readonly jsonName: string;
  /** It has a `@Transform`, so class-transformer gives its value. */
  readonly transformed: boolean;
}

/** Null for a property that `@Exclude`, or an `@Expose` that needs a group, keeps out in this direction. */
export function exposureOf(type: Class, name: string, direction: 'read' | 'write'): Exposure | null {
  const [library, storage] = [transformer(), transformerMetadata()];
  const way = direction === 'read' ? library.TransformationType.PLAIN_TO_CLASS : library.TransformationType.CLASS_TO_PLAIN;
  if (storage.getExcludedProperties(type, way).includes(name)) return null;
  const exposed = storage.getExposedProperties(type, way).includes(name) ? storage.findExposeMetadata(type, name).options : null;
  if (exposed ? exposed.groups?.length : storage.getStrategy(type) === 'excludeAll') return null;
  return { jsonName: exposed?.name ?? name, transformed: storage.findTransformMetadatas(type, name, way).length > 0 };
}

/** A field that input may set. */
export interface Field extends Exposure {
  readonly name: string;
  /** Object when nothing tells. */
  readonly type: BoundType;
  /** Map or Set, when the field is one; `type` is then a list of its values. */
  readonly collection: Class | null;
  /** False for one that starts as a number or a boolean, like a Java primitive. */
  readonly nullable: boolean;
}

const known = new WeakMap<Class, readonly Field[]>();

export const instantiate = (type: Class): Record<string, unknown> => new (type as new () => Record<string, unknown>)();

/** The writable data fields of a new instance. A method, an accessor or a field that holds a function is never among them. */
export function fieldsOf(type: Class): readonly Field[] {
  let fields = known.get(type);
  if (!fields) {
    fields = Object.entries(Object.getOwnPropertyDescriptors(instantiate(type))).flatMap(([name, { writable, value }]) => {
      const settable = writable && typeof value !== 'function' && !isForbiddenKey(name) && !(name in (type.prototype as object));
      const exposure = settable ? exposureOf(type, name, 'read') : null;
      const field = exposure && { ...exposure, name, ...typeOfField(type, name, value) };
      return field && field.type !== Function ? [field] : [];
    });
    known.set(type, fields);
  }
  return fields;
}

function typeOfField(owner: Class, name: string, initial: unknown): Pick<Field, 'type' | 'collection' | 'nullable'> {
  const recorded = transformerMetadata().findTypeMetadata(owner, name) as { typeFunction?: () => Class | undefined } | undefined;
  const stated = FIELD_TYPES.onMethod(owner, name) ?? recorded?.typeFunction?.();
  const shape =
    (initial == null ? null : classOf(initial)) ??
    (Reflect.getMetadata('design:type', owner.prototype as object, name) as Class | undefined) ??
    Object;
  const nullable = typeof initial !== 'number' && typeof initial !== 'boolean';
  const collection = shape === Map || shape === Set ? shape : null;
  if (shape !== Array && !collection) return { type: stated ?? shape, collection, nullable };
  return { type: Array.isArray(stated) ? stated : [stated ?? Object], collection, nullable };
}
