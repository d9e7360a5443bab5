// The one place where users' files are read and written.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { ZodType } from 'zod';
import { messageOf, UsageError } from './errors.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
};

const causeOf = (error: unknown): string =>
  CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);

/** Scripts and JSON begin with ASCII, so UTF-16 shows in the first two bytes even without a BOM. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

/** Returns the text without a byte-order mark, and with LF line ends. */
export function readText(file: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw new UsageError(`${file}: cannot be read: ${causeOf(error)}`);
  }
  const encoding = encodingOf(bytes);
  const undecodable = new UsageError(`${file}: not valid ${encoding} text; save it as UTF-8`);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw undecodable;
  }
  // UTF-32 would otherwise pass for UTF-16.
  if (text.slice(0, 2).includes('\0')) throw undecodable;
  return text.replace(/\r\n?/g, '\n');
}

export function readJson(file: string): unknown {
  const text = readText(file);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UsageError(`${file}: not valid JSON: ${messageOf(error)}`);
  }
}

/** Reads one of our own versioned formats. */
export function readFormat<Data>(file: string, kind: string, schema: ZodType<Data>): Data {
  const parsed = schema.safeParse(readJson(file));
  if (parsed.success) return parsed.data;
  const issue = parsed.error.issues[0]!;
  throw new UsageError(`${file}: not ${kind}: ${issue.path.join('.') || 'top'}: ${issue.message}`);
}

/** Writes whole or not at all, so that an interruption never costs the earlier file. */
export function writeText(file: string, text: string): void {
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    const draft = `${file}.${process.pid}.tmp`;
    writeFileSync(draft, text);
    renameSync(draft, file);
  } catch (error) {
    throw new UsageError(`${file}: cannot be written: ${causeOf(error)}`);
  }
}

export const toJson = (value: unknown): string => JSON.stringify(value, null, 2) + '\n';
