// The shapes of the private records, read from the source.
import { readdirSync, readFileSync } from 'node:fs';

const SOURCE = (readdirSync('polyfill', { recursive: true }) as string[])
  .filter((file) => file.endsWith('.ts') && !/^(helpers|entries)|types\.ts$/.test(file))
  .toSorted()
  .map((file) => readFileSync(`polyfill/${file}`, 'utf8').replace(/\/\*[^]*?\*\/|\/\/.*/g, ''))
  .join('\n');

const DECLARATIONS = [
  ...SOURCE.matchAll(/^( *)(?:export )?interface (\w+).*\{\n[^]*?^\1\}/gm),
  ...SOURCE.matchAll(/^()(?:export )?type (\w+)[^=]*=[^;]*;/gm),
].map(([text, , name]) => ({
  name,
  text: text
    .replace(/^\s*export /, '')
    .replace(/\s+/g, ' ')
    .trim(),
}));

/** Each declaration of these types, and of every type of ours that those lead to. */
function shapesOf(...names: string[]) {
  const reached = new Set(names);
  const shapes: string[] = [];
  for (const wanted of reached)
    for (const { text } of DECLARATIONS.filter(({ name }) => name === wanted)) {
      shapes.push(text);
      for (const word of text.match(/\b[A-Z]\w+/g)!) reached.add(word);
    }
  return shapes.toSorted();
}

export const membersOf = (shape: string): string[] =>
  shape.match(/(?<=[{;] )\w+(?=\??[:(])/g) ?? [];

/** Each record's key, with the shapes of all that it leads to. */
export const RECORDS = [...SOURCE.matchAll(/defineRecord<(.+)>\('(\w+)'\)/g)].map(
  ([, type, key]) => ({
    key,
    shapes: [type, ...shapesOf(...(type.match(/\b[A-Z]\w+/g) ?? []))],
  }),
);
