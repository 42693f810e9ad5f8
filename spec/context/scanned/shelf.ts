import { Service } from '../../../src/context/stereotype/Service.js';

@Service
export class Shelf {}

export class NoComponent {}
