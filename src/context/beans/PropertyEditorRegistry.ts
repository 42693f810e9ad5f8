import type { Class } from '../../lang/Class.js';
import { Interface } from '../../lang/internal/interfaces.js';
import type { PropertyEditor } from './PropertyEditor.js';

/** Holds PropertyEditors, by type and by property. */
@Interface({ methods: ['registerCustomEditor'] })
export abstract class PropertyEditorRegistry {
  abstract registerCustomEditor(type: Class, editor: PropertyEditor): void;
  abstract registerCustomEditor(type: Class | null, propertyPath: string | null, editor: PropertyEditor): void;
  abstract findCustomEditor(type: Class | null, propertyPath: string | null): PropertyEditor | null;
}
