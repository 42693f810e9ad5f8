import { LogFactory } from '../../lang/LogFactory.js';

export const logger = LogFactory.getLog('vernal.container');
