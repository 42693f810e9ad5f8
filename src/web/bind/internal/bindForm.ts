import type { Class } from '../../../lang/Class.js';
import { MethodArgumentNotValidException } from '../BindingExceptions.js';
import type { BoundType } from '../annotation/BindingAnnotations.js';
import { fieldsOf, instantiate, type Field } from './fields.js';
import { elementOf, Mismatch, mismatch, textConverter } from './textConverters.js';

const MAX_NESTING = 32;

/** The names that a request offers, and a way to read one: only those that name a field are read. */
export interface FormValues {
  readonly names: readonly string[];
  valuesOf(name: string): readonly string[] | null;
}

/** Sets fields from parameters named `field` or `field.inner`. `_field` alone, as a form sends for a checkbox, resets one. */
export function bindForm(target: object, form: FormValues, prefix = '', depth = 0): void {
  const fields = target as Record<string, unknown>;
  for (const field of fieldsOf(target.constructor)) {
    const path = prefix + field.name;
    const convert = field.collection === Map ? null : textConverter(asText(field.type));
    if (convert) {
      const values = form.valuesOf(path) ?? form.valuesOf(`${path}[]`);
      if (values) fields[field.name] = valueOf(field, path, () => convert(values));
      else if (form.valuesOf(`_${path}`))
        fields[field.name] = valueOf(field, path, () => (field.type === Boolean ? false : convert([''])));
    } else if (
      typeof field.type === 'function' &&
      depth < MAX_NESTING &&
      form.names.some((name) => name.startsWith(`${path}.`))
    ) {
      bindForm((fields[field.name] ??= instantiate(field.type as Class)) as object, form, `${path}.`, depth + 1);
    }
  }
}

function asText(type: BoundType): BoundType {
  return type === Object ? String : elementOf(type) === Object ? [String] : type;
}

function valueOf({ nullable, collection }: Field, path: string, convert: () => unknown): unknown {
  try {
    const value = convert() ?? (nullable ? null : mismatch('given a value'));
    return collection === Set ? new Set(value as unknown[]) : value;
  } catch (failure) {
    throw failure instanceof Mismatch
      ? new MethodArgumentNotValidException(`The parameter "${path}" ${failure.message}`)
      : failure;
  }
}
