// The one place where users' files are read and written.
import {
  chmodSync,
  closeSync,
  existsSync,
  lstatSync,
  mkdirSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import path from 'node:path';
import { getBOMEncoding } from '@exodus/bytes/encoding-lite.js';
import type { ZodType } from 'zod';
import { messageOf, UsageError } from './errors.js';
import { parseJson } from './json.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
};

export const causeOf = (error: unknown): string =>
  CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);

const encodingOf = (bytes: Uint8Array): string => getBOMEncoding(bytes) ?? 'utf-8';

const MOST_MEGABYTES = 64;
const CHUNK_BYTES = 2 ** 20;

/** Stops once it has more than `most`: a pipe has no size to ask for. */
function readBytes(file: string, most: number): Buffer {
  const descriptor = openSync(file, 'r');
  try {
    const chunks: Buffer[] = [];
    for (let size = 0; size <= most; size += chunks.at(-1)!.length) {
      const chunk = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, most + 1));
      chunks.push(chunk.subarray(0, readSync(descriptor, chunk)));
      if (chunks.at(-1)!.length === 0) break;
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(descriptor);
  }
}

/** Enough to tell what a file is. Empty for anything but a readable file. */
export function readStart(file: string): string {
  try {
    const bytes = statSync(file).isFile() ? readBytes(file, 1000) : Buffer.alloc(0);
    return new TextDecoder(encodingOf(bytes)).decode(bytes);
  } catch {
    return '';
  }
}

/** Returns the text without a byte-order mark, and with LF line ends. */
export function readText(file: string, mostMegabytes = MOST_MEGABYTES): string {
  const most = mostMegabytes * 1e6;
  let bytes: Buffer | undefined;
  try {
    if (statSync(file).size <= most) bytes = readBytes(file, most);
  } catch (error) {
    throw new UsageError(`${file}: cannot be read: ${causeOf(error)}`);
  }
  if (!bytes || bytes.length > most)
    throw new UsageError(`${file}: too large: the limit is ${mostMegabytes} MB`);
  const encoding = encodingOf(bytes);
  const undecodable = new UsageError(`${file}: not valid ${encoding} text; save it as UTF-8`);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw undecodable;
  }
  // It was decoded wrongly, as UTF-32 is, or UTF-16 without its mark.
  if (text.slice(0, 2).includes('\0')) throw undecodable;
  return text.replace(/\r\n?/g, '\n');
}

export const readJson = (file: string): unknown => parseJson(readText(file), file);

/** Reads one of our own versioned formats. */
export function readFormat<Data>(file: string, kind: string, schema: ZodType<Data>): Data {
  const parsed = schema.safeParse(readJson(file));
  if (parsed.success) return parsed.data;
  const issue = parsed.error.issues[0]!;
  throw new UsageError(`${file}: not ${kind}: ${issue.path.join('.') || 'top'}: ${issue.message}`);
}

/** The file that a name leads to, if there is one. It throws if we may not write to that. */
function existingFile(name: string): { file: string; stats: Stats } | undefined {
  if (!lstatSync(name, { throwIfNoEntry: false })) return undefined;
  // This also makes the file of a link that leads nowhere yet.
  closeSync(openSync(name, 'a'));
  return { file: realpathSync(name), stats: statSync(name) };
}

/**
 * Writes whole or not at all, so that an interruption never costs the earlier file. The file keeps its
 * links, its mode and its owner.
 */
export function writeText(name: string, text: string): void {
  let draft: string | undefined;
  try {
    mkdirSync(path.dirname(name), { recursive: true });
    const { file = name, stats } = existingFile(name) ?? {};
    draft = `${file}.${process.pid}.tmp`;
    writeFileSync(draft, text);
    const { uid, gid } = statSync(draft);
    // A new file could not take such a one's place. The draft has shown that there is room.
    const isSpecial = stats && (stats.nlink > 1 || stats.uid !== uid || stats.gid !== gid);
    if (isSpecial) return writeFileSync(file, text);
    if (stats) chmodSync(draft, stats.mode);
    renameSync(draft, file);
  } catch (error) {
    throw new UsageError(`${name}: cannot be written: ${causeOf(error)}`);
  } finally {
    if (draft) rmSync(draft, { force: true });
  }
}

/** Returns false, and writes nothing, if the file exists. */
export function writeNew(file: string, text: string): boolean {
  try {
    writeFileSync(file, text, { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    if (existsSync(file)) rmSync(file);
    throw new UsageError(`${file}: cannot be written: ${causeOf(error)}`);
  }
}

export const toJson = (value: unknown): string => JSON.stringify(value, null, 2) + '\n';
