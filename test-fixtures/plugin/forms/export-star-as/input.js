export * as ns from './a.png';
