// Parts a text into the vocabulary's terms. The longest term wins, and a compound is split into those it is made of.
import { LANGUAGES } from '../vocabulary/index.js';
import type { Sense } from '../vocabulary/language.js';

export interface Word {
  /** Folded, with nothing between its parts. */
  readonly text: string;
  /** Empty for a word that is not known. */
  readonly senses: ReadonlySet<Sense>;
}

const UNKNOWN: ReadonlySet<Sense> = new Set();
const MAX_TOKENS_IN_TERM = 10;
const MAX_COMPOUND = 40;
/** Chinese and Japanese have no spaces, so each of their characters is a token. */
const TOKEN = /[\u3040-\u30ff\u3400-\u9fff]|(?:(?![\u3040-\u30ff\u3400-\u9fff])\p{L})+|\d+|[/#%∑○×]/gu;
/** What a compound is about stands last, so Schweißzeit is a time though its first half is not known. */
const HEADS: readonly Sense[] = ['time', 'duration', 'quantity', 'due', 'date', 'hours', 'minutes'];

/** Without case and accents. */
export function folded(text: string): string {
  return text.normalize('NFKD').toLowerCase().replace(/\p{M}/gu, '').replaceAll('ß', 'ss').replaceAll('ł', 'l');
}

function tokensOf(text: string): string[] {
  return folded(text).match(TOKEN) ?? [];
}

/** As two spellings of one name compare equal. */
export function squashed(text: string): string {
  return tokensOf(text).join('');
}

let lexicon: Map<string, Set<Sense>> | undefined;

function known(): ReadonlyMap<string, ReadonlySet<Sense>> {
  if (lexicon) return lexicon;
  lexicon = new Map();
  for (const [sense, terms] of LANGUAGES.flatMap((language) => Object.entries(language.terms))) {
    for (const term of terms.split(',')) {
      // Systems without umlauts write Ruestzeit.
      for (const key of [squashed(term), squashed(term.normalize('NFD').replaceAll('\u0308', 'e'))]) {
        lexicon.set(key, (lexicon.get(key) ?? new Set<Sense>()).add(sense as Sense));
      }
    }
  }
  return lexicon;
}

/** The senses of a text that is one term and no more. */
export function sensesOf(text: string): ReadonlySet<Sense> {
  return (text.length <= MAX_COMPOUND && known().get(squashed(text))) || UNKNOWN;
}

export function wordsOf(text: string): Word[] {
  const tokens = tokensOf(text.replace(/(\p{Ll})(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1$3 $2$4'));
  const words: Word[] = [];
  for (let at = 0; at < tokens.length; ) {
    let end = Math.min(tokens.length, at + MAX_TOKENS_IN_TERM);
    while (end > at && !known().has(tokens.slice(at, end).join(''))) end--;
    if (end > at) words.push(wordOf(tokens.slice(at, end).join('')));
    else words.push(...partsOf(tokens[at]));
    at = Math.max(end, at + 1);
  }
  return words;
}

function wordOf(text: string): Word {
  return { text, senses: known().get(text) ?? UNKNOWN };
}

function partsOf(token: string): Word[] {
  if (token.length > MAX_COMPOUND || /^\d/.test(token)) return [wordOf(token)];
  const whole = compound(token, new Set());
  if (whole) return whole;
  for (let cut = 3; cut <= token.length - 4; cut++) {
    const head = wordOf(token.slice(cut));
    if (HEADS.some((sense) => head.senses.has(sense))) return [wordOf(token.slice(0, cut)), head];
  }
  return [wordOf(token)];
}

/** Terms of two letters occur inside too many words, so only a closing label such as "nr" may be that short. */
function compound(text: string, deadEnds: Set<string>): Word[] | undefined {
  const whole = wordOf(text);
  if (whole.senses.size > 0 && (text.length > 2 || (text.length === 2 && whole.senses.has('label')))) return [whole];
  if (deadEnds.has(text)) return undefined;
  for (let cut = text.length - 2; cut >= 3; cut--) {
    const first = wordOf(text.slice(0, cut));
    if (first.senses.size === 0) continue;
    const rest = text.slice(cut);
    const others = compound(rest, deadEnds) ?? compound(rest.replace(/^(?:en|s|n|e)/, ''), deadEnds);
    if (others) return [first, ...others];
  }
  deadEnds.add(text);
  return undefined;
}
