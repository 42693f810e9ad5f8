import { AbstractXmlApplicationContext } from './AbstractXmlApplicationContext.js';

/** An XML context that takes a location without a prefix as a path on the class path. */
export class ClassPathXmlApplicationContext extends AbstractXmlApplicationContext {}
