/** Full coverage, where coverage is a word. */
export const FULL_COVERAGE = 16384;
