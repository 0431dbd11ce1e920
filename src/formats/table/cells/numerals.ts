export type DecimalMark = 'point' | 'comma';

/** What a text means under each decimal mark. A missing reading means that it is no number under that mark. */
export type Readings = Readonly<Partial<Record<DecimalMark, number>>>;

function pattern(mark: string, separator: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?<separator>[${separator} '])\\d{3}(?:\\k<separator>\\d{3})*`;
  return new RegExp(`^[+-]?(?:(?:${grouped}|\\d+)(?:[${mark}]\\d*)?|[${mark}]\\d+)(?:e[+-]?\\d+)?$`, 'i');
}

const WITH_POINT = pattern('.', ',');
const WITH_COMMA = pattern(',', '.');
const FULL_WIDTH_OFFSET = 0xfee0;

export function readingsOf(text: string): Readings {
  if (/^\d{1,15}$/.test(text)) return { point: Number(text), comma: Number(text) };
  if (text.length > 400) return {};
  // Not NFKC, which would make 102 of 10².
  const plain = text
    .replace(/[＋-９]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET))
    .replace(/\s/g, ' ')
    .replaceAll('’', "'")
    .replace('−', '-');
  return {
    point: WITH_POINT.test(plain) ? Number(plain.replace(/[, ']/g, '')) : undefined,
    comma: WITH_COMMA.test(plain) ? Number(plain.replace(/[. ']/g, '').replace(',', '.')) : undefined,
  };
}

/** As for 1,234, which is either a little over one or over a thousand. */
export function isAmbiguous({ point, comma }: Readings): boolean {
  return point !== undefined && comma !== undefined && point !== comma;
}

/** The mark that the unambiguous texts agree on: `mixed` if they show both, and undefined if they show none. */
export function markShownBy(texts: readonly string[]): DecimalMark | 'mixed' | undefined {
  let shown: DecimalMark | undefined;
  for (const text of texts) {
    const { point, comma } = readingsOf(text);
    if ((point === undefined) === (comma === undefined)) continue;
    const mark = point === undefined ? 'comma' : 'point';
    if (shown !== undefined && shown !== mark) return 'mixed';
    shown = mark;
  }
  return shown;
}
