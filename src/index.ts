// Written by "npm run exports".
export * from './lang/index.js';
export * from './servlet/index.js';
export * from './container/index.js';
export * from './context/index.js';
export * from './web/index.js';
export * from './security/index.js';
export * from './session/index.js';
export * from './jdbc/index.js';
export * from './xml/index.js';
export * from './legacy/index.js';
export * from './boot/index.js';
