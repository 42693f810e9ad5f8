// Written by "npm run exports".
export * from './serialization/SerializationException.js';
export * from './serialization/SessionSerializer.js';
