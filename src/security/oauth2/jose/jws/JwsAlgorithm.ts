import { Interface } from '../../../../lang/internal/interfaces.js';
import { JwaAlgorithm } from '../JwaAlgorithm.js';

/** An algorithm that signs. */
@Interface({ methods: ['getName'] })
export abstract class JwsAlgorithm extends JwaAlgorithm {}
