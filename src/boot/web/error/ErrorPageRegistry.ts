import { Interface } from '../../../lang/internal/interfaces.js';
import type { ErrorPage } from './ErrorPage.js';

/** Takes the application's error pages. Of two for the same error, the later counts. */
@Interface({ methods: ['addErrorPages'] })
export abstract class ErrorPageRegistry {
  abstract addErrorPages(...errorPages: ErrorPage[]): void;
}
