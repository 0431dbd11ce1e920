// What Swagger UI runs in the browser besides its own code: a plugin and a style sheet.

type PathMethod = readonly [path: string, method: string];

/** One of the Immutable.js maps in which Swagger UI holds the document. */
interface Node {
  get(key: string): unknown;
}

interface RowProps {
  readonly pathMethod: PathMethod;
  readonly rawParam: Node;
}

interface Execution {
  readonly pathName: string;
  readonly method: string;
  readonly operation: Node;
  /** By location and name, such as `query.seed`. */
  readonly parameters: Readonly<Record<string, unknown>>;
}

interface Change<Value> {
  readonly pathMethod: PathMethod;
  readonly value: Value;
}

interface System {
  readonly oas3Actions: {
    setRequestBodyValue(change: Change<undefined>): void;
    setRetainRequestBodyValueFlag(change: Change<boolean>): void;
  };
  readonly React: { createElement(component: unknown, props: object): unknown };
  readonly oas3Selectors: { requestContentType(...pathMethod: PathMethod): string | null };
}

declare const document: { querySelector(selector: string): { scrollIntoView(options: object): void } | null };

/**
 * Shows each field once. The query parameters that go beside a table are shown and sent only while the body is a bare
 * table, since JSON and the form hold those fields themselves. The browser gets this function as text, so it uses
 * nothing from outside itself.
 */
export function fieldsOnce(system: System): object {
  const isHidden = (parameter: Node, pathMethod: PathMethod): boolean =>
    parameter.get('x-beside-table') === true &&
    [null, 'application/json', 'multipart/form-data'].includes(system.oas3Selectors.requestContentType(...pathMethod));

  const parameterRow =
    (Row: unknown): unknown =>
    (props: RowProps): unknown =>
      isHidden(props.rawParam, props.pathMethod) ? null : system.React.createElement(Row, props);

  const executeRequest =
    (execute: (execution: Execution) => unknown): unknown =>
    (execution: Execution): unknown => {
      const { pathName, method, operation } = execution;
      const parameters = { ...execution.parameters };
      for (const parameter of (operation.get('parameters') ?? []) as Iterable<Node>) {
        if (isHidden(parameter, [pathName, method])) delete parameters[`query.${parameter.get('name')}`];
      }
      return execute({ ...execution, parameters });
    };

  // Swagger UI would keep a body that was touched, and send a form's fields as CSV.
  const setRequestContentType =
    (set: (change: Change<string>) => unknown): unknown =>
    ({ pathMethod, value }: Change<string>): void => {
      const previous = system.oas3Selectors.requestContentType(...pathMethod);
      set({ pathMethod, value });
      if (previous === null || previous === value) return;
      system.oas3Actions.setRetainRequestBodyValueFlag({ pathMethod, value: false });
      system.oas3Actions.setRequestBodyValue({ pathMethod, value: undefined });
    };

  // Execute can be pressed from the top of a long form, far above the answer.
  const setResponse =
    (set: (...details: unknown[]) => unknown): unknown =>
    (path: string, method: string, response: unknown): unknown => {
      const answer = `.opblock-${method}:has([data-path="${path}"]) .live-responses-table`;
      setTimeout(() => document.querySelector(answer)?.scrollIntoView({ block: 'nearest' }), 300);
      return set(path, method, response);
    };

  return {
    wrapComponents: { parameterRow },
    statePlugins: {
      spec: { wrapActions: { executeRequest, setResponse } },
      oas3: { wrapActions: { setRequestContentType } },
    },
  };
}

/** Puts the body above the query parameters, and keeps Execute at the foot of the window while either is in sight. */
export const THEME = `.swagger-ui .topbar, .swagger-ui .servers-title, .swagger-ui .servers { display: none; }
.swagger-ui .opblock-section { display: flex; flex-direction: column; }
.swagger-ui .opblock-section > .parameters-container { order: 1; }
.swagger-ui .opblock-body > :is(.execute-wrapper, .btn-group):has(.execute) {
  position: sticky; bottom: 0; z-index: 2; padding: 10px 20px; background: inherit; backdrop-filter: blur(20px);
}
.swagger-ui .parameter__empty_value_toggle { display: none; }
.swagger-ui .parameters-col_description input[type=text] { max-width: 640px; }`;
