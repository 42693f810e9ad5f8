import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda } from '../../lang/Functions.js';
import { adapt, Interface } from '../../lang/internal/interfaces.js';
import type { Authentication } from '../core/Authentication.js';

/** Loads the permissions of many objects at once, before a filter asks about each. */
@Interface({ methods: ['cachePermissionsFor'], byShape: true })
export abstract class PermissionCacheOptimizer {
  abstract cachePermissionsFor(authentication: Authentication, objects: readonly unknown[]): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<PermissionCacheOptimizer, 'cachePermissionsFor'>): PermissionCacheOptimizer {
    return adapt(PermissionCacheOptimizer, 'cachePermissionsFor', implementation);
  }
}
