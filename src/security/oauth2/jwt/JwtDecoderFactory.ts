import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { JwtDecoder } from './JwtDecoder.js';

/** Gives the decoder for a context, such as a client registration. */
@Interface({ methods: ['createDecoder'] })
export abstract class JwtDecoderFactory<C = unknown> {
  abstract createDecoder(context: C): JwtDecoder;

  /** Makes one from a function. */
  static of<C>(implementation: Lambda<JwtDecoderFactory<C>, 'createDecoder'>): JwtDecoderFactory<C> {
    return adapt<JwtDecoderFactory<C>, 'createDecoder'>(JwtDecoderFactory, 'createDecoder', implementation);
  }
}
