// Reads TypeScript with SWC's parser.
import { readFileSync } from 'node:fs';
import { parseSync, type Module, type Span } from '@swc/core';

/** Any node of SWC's tree. */
export type Node = { type: string; span: Span } & Record<string, any>;

export interface Source {
  module: Module;
  textOf(this: void, span: Pick<Span, 'start' | 'end'>): string;
}

export function readSource(file: string): Source {
  const bytes = readFileSync(file);
  return {
    module: parseSync(bytes.toString(), { syntax: 'typescript' }),
    // A span counts bytes, from 1.
    textOf: ({ start, end }) => bytes.subarray(start - 1, end - 1).toString(),
  };
}

/** Every node at or below this one, in the order of the text. */
export function* nodesIn(tree: unknown): Generator<Node> {
  if (typeof tree !== 'object' || !tree) return;
  if ('type' in tree) yield tree as Node;
  for (const child of Object.values(tree)) yield* nodesIn(child);
}

/** The name that a node gives to a function, a method or a constant. */
export function nameOf(node: Node): string | undefined {
  if (/^Function(Declaration|Expression)$/.test(node.type)) return node['identifier']?.value;
  if (node.type === 'MethodProperty') return node['key'].value;
  return node.type === 'VariableDeclarator' ? node['id'].value : undefined;
}

/** The modules that a file imports, by any means. */
export function importsOf(file: string): string[] {
  return [...nodesIn(readSource(file).module)].flatMap(
    (node) => node['source']?.value ?? (node.type === 'TsImportType' ? node['argument'].value : []),
  );
}
