/**
 * A method that no named element can hide. A library's own method on the node is still used. In old
 * engines some elements pass for functions.
 */
export function methodOf(node: object, name: string): Function {
  const method = (node as Record<string, Function>)[name]!;
  // A frame's window of another origin throws for any member, so the type is asked first.
  return !method || (typeof method === 'function' && 'call' in method)
    ? method
    : (Object.getPrototypeOf(node) as Record<string, Function>)[name]!;
}
