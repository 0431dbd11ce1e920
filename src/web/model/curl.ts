export interface Call {
  readonly url: string;
  readonly needsKey: boolean;
  readonly request: Readonly<Record<string, unknown>>;
}

/**
 * A command for a POSIX shell that needs no file. The key is left to the environment. The body is a quoted here-document,
 * so the shell expands nothing in it, and JSON has no line that could end it.
 */
export function curlOf({ url, needsKey, request }: Call): string {
  const json = (value: unknown): string =>
    Array.isArray(value) && typeof value[0] === 'object'
      ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`
      : JSON.stringify(value);
  const fields = Object.entries(request).filter(([, value]) => value !== undefined);
  return [
    `curl '${url.replaceAll("'", '%27')}' \\`,
    ...(needsKey ? ['  -H "Authorization: Bearer $MILLWRIGHT_API_KEY" \\'] : []),
    "  -H 'Content-Type: application/json' --data-binary @- <<'JSON'",
    `{\n${fields.map(([name, value]) => `  "${name}": ${json(value)}`).join(',\n')}\n}`,
    'JSON\n',
  ].join('\n');
}
