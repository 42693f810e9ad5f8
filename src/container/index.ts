// Written by "npm run exports".
export * from './ServletContainer.js';
export * from './ServletContainerOptions.js';
export * from './connector/ConnectorExceptions.js';
