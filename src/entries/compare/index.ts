export { compare } from './compare.js';
export type { ChannelComparison, CompareOptions, Comparison } from './types.js';
