// Node 20 moves work out of a loop only if every way out of the loop comes after that work. So where
// a loop starts with its test, it builds each vector constant again on every pass.

// Binaryen prints one expression on a line, and indents each level by a space. Loops that have a body
// of any other shape don't match, and stay as they are.
const TESTED_FIRST =
  /^( +)\(loop (\S+)\n\1 \(if\n((?:\1 {2}.*\n)+?)\1 {2}\(then\n((?:\1 {3}.*\n)+)\1 {3}\(br \2\)\n\1 {2}\)\n\1 \)\n\1\)\n/gm;

/** The module's text, with each loop's test once before it, and then at the end of each pass. */
export function rotateLoops(text: string): string {
  return text.replace(TESTED_FIRST, (loop, indent, label, test, body) => {
    // Another branch to the loop's start would skip the test.
    if (body.split(/[\s()]+/).includes(label)) return loop;
    const passes = `${indent}(loop ${label}\n${rotateLoops(body)}(br_if ${label}\n${test})\n${indent})\n`;
    return `(if\n${test}(then\n${passes}))\n`;
  });
}
