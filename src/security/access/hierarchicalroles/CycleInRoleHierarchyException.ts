import { RuntimeException } from '../../../lang/Exceptions.js';

/** A role implies itself, directly or through others. */
export class CycleInRoleHierarchyException extends RuntimeException {
  constructor(message = 'A role implies itself. Remove one link of the cycle from the role hierarchy.') {
    super(message);
  }
}
