// Since Node 24, V8 leaves a vector constant where it stands, and builds it from integer registers
// on each pass of a loop. The optimiser puts constants at their uses, whatever the source says, so
// this step comes after it. They stay constants, which engines need to see for a quick swizzle.

// Binaryen prints one expression on a line, so a block ends at the next line with its indent.
const FUNCTION = /^( \(func .*\n)([\s\S]*?^ \)$)/gm;
const OUTER_LOOP = /^( +)\(loop [\s\S]*?^\1\)$/gm;
const VECTOR_CONSTANT = /\(v128\.const [^)]*\)/g;

function hoistInFunction(head: string, body: string): string {
  const locals: string[] = [];
  const hoisted = body.replace(OUTER_LOOP, (loop) => {
    let settings = '';
    for (const constant of new Set(loop.match(VECTOR_CONSTANT))) {
      const local = `$constant${locals.length}`;
      locals.push(`(local ${local} v128)`);
      settings += `(local.set ${local} ${constant})`;
      loop = loop.replaceAll(constant, () => `(local.get ${local})`);
    }
    return settings + loop;
  });
  return head + locals.join('') + hoisted;
}

/** The module's text, with each loop's vector constants made once before it. */
export function hoistConstants(text: string): string {
  return text.replace(FUNCTION, (_, head, body) => hoistInFunction(head, body));
}
