import { Enum } from '../../lang/Enum.js';

/** The kind of URL pattern that chose a servlet. */
export class MappingMatch extends Enum {
  static readonly CONTEXT_ROOT: MappingMatch = new MappingMatch('CONTEXT_ROOT');
  static readonly DEFAULT: MappingMatch = new MappingMatch('DEFAULT');
  static readonly EXACT: MappingMatch = new MappingMatch('EXACT');
  static readonly EXTENSION: MappingMatch = new MappingMatch('EXTENSION');
  static readonly PATH: MappingMatch = new MappingMatch('PATH');

  declare private readonly _brand: never;
}
