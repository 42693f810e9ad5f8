// Written by "npm run exports".
export * from './web/error/ErrorPage.js';
export * from './web/error/ErrorPageRegistrar.js';
export * from './web/error/ErrorPageRegistry.js';
export * from './web/servlet/ServletContextInitializer.js';
