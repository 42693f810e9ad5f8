import type { Class } from '../../../lang/Class.js';
import { capitalised } from '../../../lang/internal/capitalised.js';
import { transformer, transformerMetadata } from '../../../lang/internal/classTransformer.js';
import { isInterface } from '../../../lang/internal/interfaces.js';
import { classOf, lineageOf } from '../../../lang/internal/objects.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import type { BoundType } from '../annotation/BindingAnnotations.js';
import { FIELD_TYPES } from '../annotation/internal/marks.js';
import { type Discriminator, discriminatorOf } from './discriminators.js';
import { scalarConverter } from './textConverters.js';

const logger = LogFactory.getLog('vernal.web.bind');

/** Names that no input may set or walk through. */
export const isForbiddenKey = (key: string): boolean => key === '__proto__' || key === 'constructor' || key === 'prototype';

/** How a property appears in JSON. */
export interface Exposure {
  readonly jsonName: string;
  /** It has a `@Transform`, so class-transformer gives its value. */
  readonly transformed: boolean;
  readonly discriminator: Discriminator | null;
}

/** Null for a property that `@Exclude`, or an `@Expose` that needs a group, keeps out in this direction. */
export function exposureOf(type: Class, name: string, direction: 'read' | 'write'): Exposure | null {
  const [library, storage] = [transformer(), transformerMetadata()];
  const way = direction === 'read' ? library.TransformationType.PLAIN_TO_CLASS : library.TransformationType.CLASS_TO_PLAIN;
  if (storage.getExcludedProperties(type, way).includes(name)) return null;
  const exposed = storage.getExposedProperties(type, way).includes(name) ? storage.findExposeMetadata(type, name).options : null;
  if (exposed ? exposed.groups?.length : storage.getStrategy(type) === 'excludeAll') return null;
  return {
    jsonName: exposed?.name ?? name,
    transformed: storage.findTransformMetadatas(type, name, way).length > 0,
    discriminator: discriminatorOf(type, name),
  };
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

/** Whether input may fill the type's fields one by one. */
export function isStructure(type: BoundType | null): type is Class {
  // Buffer, URL and the other built-in classes are globals.
  return (
    typeof type === 'function' && Reflect.get(globalThis, type.name) !== type && !isInterface(type) && !scalarConverter(type)
  );
}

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
    warnOfAccessors(type, fields);
  }
  return fields;
}

/** Java goes by getters and setters, so a ported class may take more, or less, than its author means. */
function warnOfAccessors(type: Class, fields: readonly Field[]): void {
  const prototype = type.prototype as Record<string, unknown>;
  const members = new Set(lineageOf(prototype).flatMap((owner) => Object.getOwnPropertyNames(owner)));
  const setters = [...members].filter((name) => /^set[A-Z]/.test(name) && exposureOf(type, name, 'read'));
  const readOnly = fields
    .map(({ name }) => name)
    .filter(
      (name) => !members.has(`set${capitalised(name)}`) && ['get', 'is'].some((verb) => members.has(verb + capitalised(name))),
    );
  if (readOnly.length > 0) {
    logger.warn(
      `A request can set ${readOnly.join(', ')} of ${type.name}, though there is only a getter: "private" and "readonly" leave no ` +
        'trace at run time. If it must not, make the field #private, or mark it @Exclude({ toClassOnly: true }).',
    );
  }
  if (setters.length > 0) {
    logger.warn(
      `A request is bound to the fields of ${type.name}, and never through ${setters.map((name) => `${name}()`).join(', ')}. ` +
        'Give each value a public field, with a @Transform for any check, or mark the setter @Exclude() to silence this.',
    );
  }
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
