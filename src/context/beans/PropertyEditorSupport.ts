import { textOf } from '../internal/conversion.js';
import { PropertyEditor } from './PropertyEditor.js';

/** The base of a PropertyEditor: override `setAsText` to call `setValue`. */
export class PropertyEditorSupport extends PropertyEditor {
  #value: unknown = null;

  setAsText(text: string): void {
    this.setValue(text);
  }

  getAsText(): string | null {
    return this.#value === null ? null : textOf(this.#value);
  }

  setValue(value: unknown): void {
    this.#value = value;
  }

  getValue(): unknown {
    return this.#value;
  }
}
