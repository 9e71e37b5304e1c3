import type { Span } from '../types/span.js'
import type { Node } from './node.js'
import type { Read } from './reading.js'

/** How a format's data differs from JSON's. Decoding and editing follow these, not the format. */
export interface Traits {
  /** Scalars keep their type. Otherwise all are text, which a schema converts. */
  typed?: boolean
  /** A number is written with the spelling that it was given, such as `1.10`. */
  keepsSpelling?: boolean
  /** A file may hold several documents, and is then the list of them. */
  documents?: boolean
  /** Other tools read its `#:schema` line too, so the line may not be meant for us, nor ours for them. */
  sharesSchemaLine?: boolean
  /** Whether an entry is a section, which must follow the pairs. The order between the two says nothing. */
  isSection?: (node: Node) => boolean
  /** Whether a value is what a key with nothing after it reads as. */
  isBlank?: (value: unknown) => boolean
  /** A key with nothing after it switches something on. */
  blankIsTrue?: boolean
  /** Lists are spelled by repetition, so a lone value is also a list of one. */
  loneIsList?: boolean
  /** A missing key may be an empty list. */
  missingIsEmpty?: boolean
  /** A key holds a row of values, and repeats to make a list of rows. */
  rows?: boolean
  /** With `rows`: the key that holds the row of an entry which also has a block. */
  rowKey?: string
}

/** How a format marks its comments. Core finds them, and gives them their owners. */
export interface CommentSyntax {
  /** What starts a comment, the usual one first. */
  markers: readonly string[]
  /** What else may have a comment after it. After a `quote`, any text is one, marked or not. */
  follows?: 'token' | 'brace' | 'quote'
  /** What opens and what closes a comment that may stand anywhere, and span lines. */
  block?: readonly [open: string, close: string]
  /** An entry that gets a line of its own must stay in its column, since that says whose it is. */
  keepsColumn?: boolean
  /** Its readers refuse a control character in a comment, or end the line there. */
  isStrict?: boolean
  /** A table in braces stays on its line, so no comment can go inside it. */
  hasFlatTables?: boolean
  /** How much deeper a comment goes for each level, in a file that shows no indentation. Default 4 spaces. */
  step?: string
  /** The marks that may stand between entries. */
  separators?: string
  /** For a format that has statements, which are not in its data: those, the files that they read, and all comments. */
  scan?(root: Node): { comments: Span[]; statements: Span[]; files: (Span & { name: string })[] }
}

/** How a format spells what people bring from YAML. Each is a hint. */
export interface YamlHabits {
  /** `a: |` with lines below it. */
  block?: string
  /** `- name: a` with more keys below it. */
  itemKeys?: string
  /** Items with dashes, in line with their key. */
  list?: string
  /** `null` or `~`, where that is no value. */
  nothing?: string
}

/** The part of a format's descriptor that reading needs. It can be bundled without the rest. */
export interface Syntax<Options> {
  name: string
  /** In lower case, each with its dot. */
  extensions: readonly string[]
  read: Read<Options>
  traits: Traits
  comments: CommentSyntax
  /** The syntax for a file of this name, where the name chooses among dialects. */
  forFile?: (file: string) => Syntax<Options>
  /** The options that choose this dialect in the format's public functions. */
  options?: object
  habits?: YamlHabits
  /** A better hint for a mistake that `rest` starts with, on a line that starts with `before`. */
  hintAt?: (rest: string, before: string) => string | undefined
  /** Advice for text that stands where a schema wants a list or an object. */
  collectionHint?: (text: string) => string | undefined
}
