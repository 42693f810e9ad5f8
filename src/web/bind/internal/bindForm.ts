import type { Class } from '../../../lang/Class.js';
import { Part } from '../../../servlet/http/Part.js';
import { MultipartFile } from '../../multipart/MultipartFile.js';
import { MethodArgumentNotValidException } from '../BindingExceptions.js';
import type { BoundType } from '../annotation/BindingAnnotations.js';
import { fieldsOf, instantiate, isStructure, type Field } from './fields.js';
import { elementOf, Mismatch, mismatch, textConverter } from './textConverters.js';

const MAX_NESTING = 32;
const MAX_INDEX = 255;
/** Of all lists together, since each `[255]` in a name asks for that many. */
const MAX_ITEMS = 10_000;
const KEY = /^\[(?:'([^']*)'|"([^"]*)"|([^\]]*))\]/;

/** The names that a request offers, and ways to read one: only those that name a field are read. */
export interface FormValues {
  readonly names: readonly string[];
  valuesOf(name: string): readonly string[] | null;
  /** Null when there is none. */
  uploadsOf(name: string, type: BoundType): unknown;
}

export const isUpload = (type: BoundType): boolean => [MultipartFile, Part].some((each) => each === (elementOf(type) ?? type));

/**
 * Sets fields from parameters named `field`, `field.inner`, `list[0]` or `map[key]`. `_field` alone, as a form sends for a
 * checkbox, resets one.
 */
export function bindForm(target: object, form: FormValues): void {
  new FormBinding(form).fill(target, '', form.names, 0);
}

class FormBinding {
  readonly #form: FormValues;
  #items = 0;

  constructor(form: FormValues) {
    this.#form = form;
  }

  /** `names` are those that start with the prefix. */
  fill(target: object, prefix: string, names: readonly string[], depth: number): void {
    const fields = target as Record<string, unknown>;
    for (const field of fieldsOf(target.constructor)) {
      const path = prefix + field.name;
      let value = field.collection === Map ? undefined : this.#whole(field, path);
      if (value !== undefined) fields[field.name] = value;
      if (depth >= MAX_NESTING) continue;
      value = elementOf(field.type)
        ? this.#entries(field, fields[field.name], path, names, depth)
        : this.#inner(field.type, fields[field.name], path, names, depth);
      if (value !== undefined) fields[field.name] = value;
    }
  }

  /** From the parameter or upload of that very name; undefined when there is none. */
  #whole({ type, nullable, collection }: Pick<Field, 'type' | 'collection' | 'nullable'>, path: string): unknown {
    const form = this.#form;
    const held = (value: unknown): unknown => (collection === Set && value !== undefined ? new Set(value as unknown[]) : value);
    if (isUpload(type)) return held(form.uploadsOf(path, type) ?? undefined);
    const convert = textConverter(asText(type));
    if (!convert) return undefined;
    const values = form.valuesOf(path) ?? form.valuesOf(`${path}[]`);
    if (!values && !form.valuesOf(`_${path}`)) return undefined;
    try {
      const value = !values && type === Boolean ? false : convert(values ?? ['']);
      return held(value ?? (nullable ? null : mismatch('given a value')));
    } catch (failure) {
      // A key is the client's own text.
      throw failure instanceof Mismatch ? refusal(path.replace(/\[(?!\d+\])[^]*/, '[...]'), failure.message) : failure;
    }
  }

  /** The object, filled from `path.inner`; undefined when no name has that form. */
  #inner(type: BoundType, present: unknown, path: string, names: readonly string[], depth: number): unknown {
    if (!isStructure(type)) return undefined;
    const under = names.filter((name) => name.startsWith(`${path}.`));
    if (under.length === 0) return undefined;
    const inner = present ?? instantiate(type);
    this.fill(inner, `${path}.`, under, depth + 1);
    return inner;
  }

  /** A copy of the list or Map, with `path[key]` put in; undefined when no name has that form. */
  #entries(field: Field, present: unknown, path: string, names: readonly string[], depth: number): unknown {
    const byKey = new Map<string, { key: string; names: string[] }>();
    for (const name of field.collection === Set ? [] : names) {
      const [written, ...forms] = (name.startsWith(path) && KEY.exec(name.slice(path.length))) || [];
      if (written === undefined || written === '[]') continue;
      const group = byKey.get(written) ?? { key: forms.join(''), names: [] };
      byKey.set(written, group).get(written)?.names.push(name);
    }
    if (byKey.size === 0) return undefined;
    const type = elementOf(field.type) as BoundType;
    const valueOf = (written: string, old: unknown, under: readonly string[]): unknown =>
      isStructure(type)
        ? this.#inner(type, old, path + written, under, depth)
        : this.#whole({ type, nullable: true, collection: null }, path + written);

    if (field.collection === Map) {
      const map = new Map(present as Map<string, unknown> | null);
      for (const [written, group] of byKey) {
        const value = valueOf(written, map.get(group.key), group.names);
        if (value !== undefined) map.set(group.key, value);
      }
      return map;
    }
    const list = [...((present as unknown[] | null) ?? [])];
    for (const [written, group] of byKey) {
      const index = /^\d+$/.test(group.key) ? Number(group.key) : NaN;
      if (!(index <= Math.max(MAX_INDEX, list.length - 1))) throw refusal(field.name, `takes an index from 0 to ${MAX_INDEX}`);
      const value = valueOf(written, list[index], group.names);
      if (value === undefined) continue;
      this.#items += Math.max(0, index + 1 - list.length);
      if (this.#items > MAX_ITEMS) throw refusal(field.name, `takes the form past its limit of ${MAX_ITEMS} list items`);
      while (list.length < index) list.push(isStructure(type) ? instantiate(type as Class) : asText(type) === String ? '' : null);
      list[index] = value;
    }
    return list;
  }
}

function asText(type: BoundType): BoundType {
  return type === Object ? String : elementOf(type) === Object ? [String] : type;
}

const refusal = (name: string, reason: string): Error => new MethodArgumentNotValidException(`The parameter "${name}" ${reason}`);
