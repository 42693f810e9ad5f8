import { Implements } from '../../../lang/Implements.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import type { Authentication } from '../../core/Authentication.js';
import { PermissionEvaluator } from '../PermissionEvaluator.js';

/** The default: it refuses every `hasPermission`, and says once how to set another. */
@Implements(PermissionEvaluator)
export class DenyAllPermissionEvaluator implements PermissionEvaluator {
  #warned = false;

  hasPermission(_authentication: Authentication, _target: unknown, _permissionOrType: unknown, _permission?: unknown): boolean {
    if (!this.#warned) {
      this.#warned = true;
      LogFactory.getLog(DenyAllPermissionEvaluator).warn(
        'hasPermission() is always false, since there is no PermissionEvaluator. Give the expression handler one with setPermissionEvaluator.',
      );
    }
    return false;
  }
}
