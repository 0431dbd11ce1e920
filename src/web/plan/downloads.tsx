import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { apiKey } from '../client.js';
import { curlOf } from '../model/curl.js';
import { Button } from '../parts/controls.js';
import { problem } from '../state/form.js';
import type { Result } from '../state/planning.js';
import { download } from '../state/session.js';

const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

export function Downloads({ result: { files, solution, request } }: { result: Result }): VNode {
  const [curl, setCurl] = useState<{ command: string; wasCopied: boolean }>();
  const name = ['plan', String(request.startAt ?? '').slice(0, 10)].filter(Boolean).join('-');
  const copyCurl = async (): Promise<void> => {
    const route = Number(request.timeLimitMs) > problem.value.limits.maxSolveMs ? 'runs' : 'solve';
    const url = new URL(`v1/${solution.problem}/${route}`, document.baseURI).href;
    const command = curlOf({ url, needsKey: apiKey.value !== '', request });
    // Over plain HTTP a page has no clipboard.
    const wasCopied = await navigator.clipboard?.writeText(command).then(
      () => true,
      () => false,
    );
    setCurl({ command, wasCopied });
  };
  return (
    <>
      <div class="actions downloads">
        <Button
          look="primary"
          icon="download"
          onClick={(): void =>
            download(
              `${name}.xlsx`,
              Uint8Array.from(atob(files.xlsx), (byte) => byte.charCodeAt(0)),
              XLSX,
            )
          }
        >
          Download for Excel
        </Button>
        <Button onClick={(): void => download(`${name}.csv`, files.csv, 'text/csv')}>CSV</Button>
        <Button onClick={(): void => download(`${name}.svg`, files.svg, 'image/svg+xml')}>Chart as SVG</Button>
        <Button onClick={(): void => download(`${name}.json`, JSON.stringify(solution), 'application/json')}>
          JSON
        </Button>
        <Button look="quiet" icon="code" onClick={copyCurl}>
          Copy as curl
        </Button>
      </div>
      {curl && (
        <div class="text-table">
          <label for="curl" aria-live="polite">
            {curl.wasCopied ? 'Copied: the' : 'Copy this from here: the'} request for a developer, with your orders in
            it.
          </label>
          <textarea
            id="curl"
            readOnly
            rows={8}
            wrap="off"
            value={curl.command}
            onFocus={({ currentTarget }): void => currentTarget.select()}
          />
          <Button onClick={(): void => setCurl(undefined)}>Close</Button>
        </div>
      )}
    </>
  );
}
