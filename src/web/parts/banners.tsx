// What the page tells the planner: that it needs a key, the last notice, the states that last, and remarks.
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { apiKey } from '../client.js';
import { leaveExample } from '../state/actions.js';
import { example } from '../state/form.js';
import { notice } from '../state/session.js';
import { setUnreadableAside, unreadable } from '../state/storage.js';
import { Button } from './controls.js';

export function KeyForm({ onKey }: { onKey: () => void }): VNode {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.focus(), []);
  return (
    <form
      class="card key"
      onSubmit={(event): void => {
        event.preventDefault();
        apiKey.value = input.current?.value.trim() ?? '';
        onKey();
      }}
    >
      <label for="key">API key</label>
      <p class="hint" id="key-hint">
        This service needs a key. It stays in this tab only.
      </p>
      <div class="actions">
        <input ref={input} id="key" type="password" autocomplete="off" aria-describedby="key-hint" />
        <button type="submit" class="primary">
          Use key
        </button>
      </div>
    </form>
  );
}

/** It floats, so that it is seen wherever the page is scrolled to. */
export function Toast(): VNode {
  const shown = notice.value;
  const close = (): void => {
    notice.value = undefined;
  };
  return (
    <div class="toasts" role="alert">
      {shown && (
        <div class={shown.isFault ? 'toast bad' : 'toast'}>
          <p>{shown.text}</p>
          {shown.undo && (
            <Button
              onClick={(): void => {
                shown.undo?.();
                close();
              }}
            >
              Undo
            </Button>
          )}
          <Button look="quiet" icon="close" label="Close this message" onClick={close} />
        </div>
      )}
    </div>
  );
}

export function Banners(): VNode {
  return (
    <>
      {unreadable.value && (
        <div class="banner warn">
          <p>
            The shop that this browser remembers cannot be used, because {unreadable.value.reason}. It is kept as it is,
            and nothing that you change here is remembered.
          </p>
          <Button onClick={setUnreadableAside}>Download it and start afresh</Button>
        </div>
      )}
      {example.value && (
        <div class="banner">
          <p>
            <strong>Example:</strong> {example.value.summary}. Your own shop is untouched.
          </p>
          <Button onClick={leaveExample}>Leave the example</Button>
        </div>
      )}
    </>
  );
}

export function Remarks({
  remarks,
  children,
}: {
  remarks: readonly string[];
  children?: ComponentChildren;
}): VNode | null {
  return remarks.length === 0 ? null : (
    <div class="banner remarks">
      <ul aria-label="Worth a look">
        {remarks.map((text) => (
          <li key={text}>{text}</li>
        ))}
      </ul>
      {children}
    </div>
  );
}
