// Holds the tested steps, the functions and the tests together.
import { existsSync } from 'node:fs';
import type { Test } from '../../harness/results/schema.js';
import { nameOf, nodesIn, readSource } from '../syntax.js';

export type Steps = Record<string, { title: string; url: string }>;

/** Takes `file#function`, with the file under polyfill/. Gives the text of each function of that name. */
export function functionsAt(reference: string): string[] {
  const [file, name] = reference.split('#');
  const source = existsSync(`polyfill/${file}`) ? readSource(`polyfill/${file}`) : undefined;
  const nodes = [...nodesIn(source?.module)].filter((node) => nameOf(node) === name);
  if (nodes.length === 0) throw new Error(`${reference} no longer exists`);
  return nodes.map(({ span }) => source!.textOf(span));
}

/** Throws unless each test has a step, and each step a test and a function. */
export function checkSteps(
  steps: Steps,
  implementedBy: Record<string, string>,
  tests: Test[],
): void {
  const stepless = tests.find((test) => !test.steps.some(({ id }) => id in steps));
  if (stepless) throw new Error(`the test ${stepless.id} has no step`);
  const stray = Object.keys(implementedBy).find((id) => !(id in steps));
  if (stray) throw new Error(`${stray} has a function, but is no step`);

  for (const id of Object.keys(steps)) {
    if (!tests.some((test) => test.steps.some((step) => step.id === id)))
      throw new Error(`the step ${id} has no test`);
    const reference = implementedBy[id];
    if (!reference) throw new Error(`the step ${id} has no function`);
    functionsAt(reference);
  }
}
