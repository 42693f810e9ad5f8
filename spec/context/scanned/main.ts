import { AnnotationConfigApplicationContext } from '../../../src/context/annotation/AnnotationConfigApplicationContext.js';

const context = new AnnotationConfigApplicationContext();
context.scan(new URL('.', import.meta.url));
await context.refresh();
console.log(context.containsBean('shelf'));
