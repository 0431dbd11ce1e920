import { Parser } from 'htmlparser2';

export type Attributes = Readonly<Record<string, string | undefined>>;

export interface Visitor {
  open?(name: string, attributes: Attributes): void;
  text?(piece: string): void;
  /** `text` is what stood in the element after its last child. */
  close?(name: string, text: string): void;
}

const MAX_DEPTH = 64;

/** Walks a document, with namespace prefixes taken off the element names. */
export function walk(xml: string, visitor: Visitor): void {
  let text = '';
  let depth = 0;
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  const handlers = {
    onopentag(name: string, attributes: Attributes): void {
      if (++depth > MAX_DEPTH) throw new Error('its XML is nested too deeply');
      text = '';
      visitor.open?.(local(name), attributes);
    },
    ontext(piece: string): void {
      text += piece;
      visitor.text?.(piece);
    },
    onclosetag(name: string): void {
      depth--;
      visitor.close?.(local(name), text);
      text = '';
    },
  };
  const parser = new Parser(handlers, { xmlMode: true });
  parser.write(xml);
  // Ending the parser would close what a cut-off file left open, and rows would be lost unnoticed.
  if (depth !== 0) throw new Error('its XML is cut short');
}
