import { randomUUID } from 'node:crypto';
import { Implements } from '../lang/Implements.js';
import { SessionIdGenerator } from './SessionIdGenerator.js';

/** Random UUIDs: the default. */
@Implements(SessionIdGenerator)
export class UuidSessionIdGenerator implements SessionIdGenerator {
  static getInstance(): UuidSessionIdGenerator {
    return INSTANCE;
  }

  generate(): string {
    return randomUUID();
  }
}

const INSTANCE = new UuidSessionIdGenerator();
