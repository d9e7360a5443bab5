// For `.ci/run`. Prints two lines: the Debian packages that the engines and the tests need, and the
// engines and tools whose packages this distribution does not carry.
import { installable } from '../harness/engines/packages.js';
import { ENGINES, TOOL_PACKAGES } from '../harness/engines/table.js';

async function main(): Promise<void> {
  const needs = [
    ...ENGINES.map(({ id, packages = [] }) => ({ id, packages })),
    ...Object.entries(TOOL_PACKAGES).map(([id, name]) => ({ id, packages: [name] })),
  ];
  const carried = await installable([...new Set(needs.flatMap(({ packages }) => packages))]);
  const lost = needs.filter(({ packages }) => packages.some((name) => !carried.includes(name)));
  console.log(carried.join(' '));
  console.log(lost.map(({ id }) => id).join(' '));
}

void main();
