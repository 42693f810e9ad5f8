import type { Class } from '../../lang/Class.js';

/** What text from XML becomes: a class such as Number, `[X]` for a list, or a Map. `Function` stands for a class, given by name. */
export type ArgumentType = Class | readonly [Class] | { readonly mapOf: Class; readonly keys?: Class };
