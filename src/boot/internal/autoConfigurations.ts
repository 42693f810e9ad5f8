// Written by "npm run exports".
import type { Class } from '../../lang/Class.js';

export const AUTO_CONFIGURATIONS: readonly Class[] = [
];
