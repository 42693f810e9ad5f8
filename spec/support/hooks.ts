import sinon from 'sinon';
import { LogFactory } from '../../src/lang/LogFactory.js';

// Specs are silent unless VERNAL_SPEC_LOG is set; one that cares about a line uses captureLogs.
if (!process.env.VERNAL_SPEC_LOG) LogFactory.setSink(() => undefined);

export const mochaHooks = {
  afterEach() {
    sinon.restore();
  },
};
