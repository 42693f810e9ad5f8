import type { Awaitable } from '../../lang/Awaitable.js';
import { Interface } from '../../lang/internal/interfaces.js';
import type { Authentication } from '../core/Authentication.js';

/** Answers `hasPermission(...)` in expressions. */
@Interface({ methods: ['hasPermission'] })
export abstract class PermissionEvaluator {
  /**
   * Both of Java's overloads. With three arguments they are the user, the object and the permission; with four, the user, the
   * object's id, its type's name and the permission.
   */
  abstract hasPermission(
    authentication: Authentication,
    target: unknown,
    permissionOrType: unknown,
    permission?: unknown,
  ): Awaitable<boolean>;
}
