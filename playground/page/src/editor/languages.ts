// Highlighting: one scanner, and for each language a table of its words, comments and literals.

import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

interface Lexicon {
  title: string;
  lineComment: string;
  blockComments?: boolean;
  /** Strings have no escapes, and so end at the next quote, which with "long" may be on a later line. */
  rawStrings?: "short" | "long";
  ignoresCase?: boolean;
  keywords?: string;
  types?: string;
  constants?: string;
  /** Tried in order, before the words. */
  patterns?: [RegExp, string][];
}

const CHARACTER: [RegExp, string] = [/^'(?:[^'\\]|\\.)'/u, "string"];

const LEXICONS: Record<string, Lexicon> = {
  tinyrust: {
    title: "TinyRust+",
    lineComment: "//",
    blockComments: true,
    keywords: "class create else fn if new pub return self static while",
    types: "void",
    constants: "true false nil",
    patterns: [CHARACTER, [/^[A-Z]\w*/, "typeName"]],
  },
  jv: {
    title: "JV",
    lineComment: "~",
    keywords: "fn ret if ls do whl exit w wl rl",
    types: "int bln str",
    constants: "YES NO",
  },
  tiny: {
    title: "Tiny",
    lineComment: "##",
    rawStrings: "long",
    ignoresCase: true,
    keywords: "and or not proc if else while struct new delete read write nl type call",
    types: "int real bool string",
    constants: "true false null",
    patterns: [[/^(?:@|&&)/, "keyword"]],
  },
  tiny0: {
    title: "Tiny(0)",
    lineComment: "##",
    ignoresCase: true,
    keywords: "and or not",
    types: "int real bool",
    constants: "true false",
    patterns: [[/^(?:@|&&)/, "keyword"]],
  },
  syscompiler: {
    title: "SysCompiler",
    lineComment: "//",
    blockComments: true,
    ignoresCase: true,
    keywords: "if else switch case default while for do break continue return new",
    types: "int double boolean char string void dynamiclist",
    constants: "true false",
    patterns: [CHARACTER, [/^start\s+with\b/i, "keyword"]],
  },
  teampp: {
    title: "Team++",
    lineComment: "#",
    rawStrings: "short",
    keywords: `programa Programa principal clase Clase hereda atributos metodos variables funcion regresa retorna
      si entonces sino mientras hacer desde hasta lee escribe`,
    types: "entero flotante char booleano void",
    constants: "verdadero falso",
  },
  ir: {
    title: "IR",
    lineComment: "//",
    keywords: "version class field slot method global function jump branch return fault unreachable",
    types: "bool i32 i64 f64 str ref",
    constants: "true false nil",
    patterns: [
      [/^b\d+\b/, "labelName"],
      [/^check\w*(?![\w.])/, "annotation"],
      [/^= \w+/, "macroName"],
      [/^(?:store|print|call)\w*(?= [^=])/, "macroName"],
      [/^@\d+:\d+/, "comment"],
      [/^\w+(?:\.\w+)+/, "variableName"],
    ],
  },
  mips: {
    title: "MIPS",
    lineComment: "#",
    patterns: [
      [/^\$\w+/, "variableName"],
      [/^[a-z][a-z\d]*(?:\.[a-z])*(?=\s|$)/, "macroName"],
      [/^[A-Za-z_][\w.]*/, "labelName"],
    ],
  },
};

export const titleOf = (language: string) => LEXICONS[language]?.title ?? language;

/** `closer` is what ends the comment or string that the scanner is inside. */
interface State {
  closer?: string;
}

function skipToCloser(stream: StringStream, state: State, closer: string): string {
  const isClosed = stream.skipTo(closer) && stream.match(closer);
  if (!isClosed) stream.skipToEnd();
  state.closer = isClosed ? undefined : closer;
  return closer === '"' ? "string" : "comment";
}

function scanner(lexicon: Lexicon) {
  const lists = { keyword: lexicon.keywords, typeName: lexicon.types, atom: lexicon.constants };
  const words = new Map(
    Object.entries(lists).flatMap(([tag, list]) => list?.split(/\s+/).map((word) => [word, tag] as const) ?? []),
  );
  return (stream: StringStream, state: State): string | null => {
    if (state.closer) return skipToCloser(stream, state, state.closer);
    if (stream.eatSpace()) return null;
    if (stream.match(lexicon.lineComment)) {
      stream.skipToEnd();
      return "comment";
    }
    if (lexicon.blockComments && stream.match("/*")) return skipToCloser(stream, state, "*/");
    if (lexicon.rawStrings === "long" && stream.eat('"')) return skipToCloser(stream, state, '"');
    if (stream.match(lexicon.rawStrings ? /^"[^"]*"?/ : /^"(?:[^"\\]|\\.)*"?/)) return "string";
    if (stream.match(/^\d+(?:\.\d+)?(?:[eE][+-]?\d+)?L?/)) return "number";
    const pattern = lexicon.patterns?.find(([pattern]) => stream.match(pattern));
    if (pattern) return pattern[1];
    if (stream.match(/^[\p{L}_][\p{L}\d_]*/u)) {
      const word = lexicon.ignoresCase ? stream.current().toLowerCase() : stream.current();
      return words.get(word) ?? (stream.peek() === "(" ? "macroName" : null);
    }
    stream.next();
    return null;
  };
}

const colours = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.keyword, class: "token-keyword" },
    { tag: [tags.typeName, tags.labelName], class: "token-type" },
    { tag: [tags.number, tags.atom], class: "token-constant" },
    { tag: tags.string, class: "token-string" },
    { tag: tags.comment, class: "token-comment" },
    { tag: tags.macroName, class: "token-operation" },
    { tag: tags.annotation, class: "token-check" },
  ]),
);

/** A language that has no table is plain text. */
export function highlighting(language: string): Extension {
  const lexicon = LEXICONS[language];
  if (!lexicon) return [];
  const languageData = { commentTokens: { line: lexicon.lineComment }, closeBrackets: { brackets: [...'([{"'] } };
  return [StreamLanguage.define<State>({ startState: () => ({}), token: scanner(lexicon), languageData }), colours];
}
