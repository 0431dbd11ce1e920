import { extname } from 'node:path';

/** Where a worker's entry lies, given the URL of a module beside it, and how to start it from source or from a build. */
export function workerEntry(name: string, besideUrl: string): { filename: string; execArgv: string[] } {
  const extension = extname(besideUrl);
  return {
    filename: new URL(`${name}${extension}`, besideUrl).href,
    execArgv: extension === '.ts' ? ['--import', 'tsx'] : [],
  };
}
