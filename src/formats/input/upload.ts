import { Busboy } from '@fastify/busboy';
import { malformed } from '../../kernel/errors.js';
import type { TextFields } from './text-fields.js';

export interface Upload {
  readonly file: Buffer;
  readonly fields: TextFields;
}

const MAX_PARTS = 1000;

/** Parts a multipart body into the `jobs` file and the other fields. */
export async function readUpload(body: Buffer, contentType: string): Promise<Upload> {
  const files: Buffer[][] = [];
  const fields: Record<string, string[]> = Object.create(null);
  try {
    await new Promise<void>((resolve, reject) => {
      const parser = Busboy({
        headers: { 'content-type': contentType },
        limits: { parts: MAX_PARTS, fieldSize: body.length },
        isPartAFile: (name?: string): boolean => name === 'jobs',
      });
      parser.on('file', (_, stream) => {
        const chunks: Buffer[] = [];
        files.push(chunks);
        stream.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', reject);
      });
      parser.on('field', (name, value) => {
        fields[name] = [...(fields[name] ?? []), value];
      });
      parser.on('partsLimit', () => reject(new Error(`it has more than ${MAX_PARTS} parts`)));
      parser.on('finish', resolve).on('error', reject).end(body);
    });
  } catch (error) {
    throw malformed('invalid-upload', '', `The multipart body cannot be read: ${(error as Error).message}.`);
  }
  if (files.length !== 1) {
    throw malformed('invalid-upload', '/jobs', `The upload must have 1 file named jobs, and has ${files.length}.`);
  }
  return { file: Buffer.concat(files[0]), fields };
}
