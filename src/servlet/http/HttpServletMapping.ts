import { Interface } from '../../lang/internal/interfaces.js';
import type { MappingMatch } from './MappingMatch.js';

/** Why a request went to its servlet. */
@Interface()
export abstract class HttpServletMapping {
  abstract getMatchValue(): string;
  abstract getPattern(): string;
  abstract getServletName(): string;
  abstract getMappingMatch(): MappingMatch | null;
}
