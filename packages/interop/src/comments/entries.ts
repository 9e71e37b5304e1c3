import type { Path } from '@cfg/core'
import { columnAt, type Entry, entryAt, type ParsedText, spanAt } from '@cfg/core/internal'
import {
  indentAt,
  isCollection,
  type Node,
  type Span,
  startsLine,
  writtenAs,
} from '@cfg/core/internal-kit'

const BLANK_LINE = /\n(?=([^\S\n]*\n))/g

type Step = Path[number]

/**
 * What leads from a holder to an entry, and whether this is the first place where its key is written.
 * Nearly always it is one step and it is, and then the step stands alone, to save memory.
 */
type Steps = Step | [steps: Path, isFirst: boolean]

const unpacked = (steps: Steps | undefined): [steps: Path, isFirst: boolean] =>
  typeof steps === 'object' ? steps : steps === undefined ? [[], false] : [[steps], true]

function addSteps({ value }: Node, found: Map<Node, Steps>): void {
  function add(node: Node, steps: Path, isFirst: boolean): void {
    // An entry that another of the same key overrides is not in the data.
    const parts = writtenAs(node).filter(
      (one) => one === node || (isCollection(one.value) && one.value === node.value),
    )
    for (const part of parts) found.set(part, [steps, isFirst && part === parts[0]])
  }
  if (!isCollection(value)) return
  ;(value as Node[]).forEach((child, step) => {
    if (child.mergedBy) found.set(child.mergedBy, found.get(child.mergedBy) ?? step)
    else if (!child.gathered && !child.others) found.set(child, step)
    else if (!child.gathered) add(child, [step], true)
    else
      for (const [index, item] of (child.value as Node[]).entries())
        add(item, [step, index], !index)
  })
}

/** Whether `child` is the rest of a dotted key, or of a header, that `holder` starts. */
const continues = (holder: Entry | undefined, child: Entry | undefined): boolean =>
  !!holder && holder.node.keyStart >= 0 && holder.start === child?.start

const lastPart = (entry: Entry): Entry =>
  continues(entry, entry.children[0]) ? lastPart(entry.children[0] as Entry) : entry

/** The entries of a text as its comments see them: those that are in the data, and a dotted key as one. */
export class Entries {
  /** With LF for a lone CR. */
  readonly text: string
  readonly top: Entry
  readonly #steps = new Map<Node, Steps>()
  /** The collections whose children are in `#steps`. */
  readonly #stepped = new Set<unknown>()
  #step: string | undefined
  #lastPath: { entry: Entry; path: Path } | undefined
  readonly #children = new Map<Entry, readonly Entry[]>()

  constructor(readonly parsed: ParsedText) {
    this.text = parsed.source.text.replace(/\r(?!\n)/g, '\n')
    this.top = parsed.top
  }

  of(node: Node): Entry {
    return lastPart(this.parsed.entryOf(node))
  }

  childrenOf(holder: Entry): readonly Entry[] {
    if (!holder.children.length || holder.holder?.node.merges?.includes(holder.node)) return []
    const { rows } = this.parsed.syntax.traits
    const known = this.#children.get(holder)
    if (known) return known
    const all = holder.children
    const isOwn = (child: Entry): boolean =>
      this.#stepsTo(child) !== undefined && !(rows && child.node.keyStart < 0)
    const isPlain = all.every((child) => isOwn(child) && lastPart(child) === child)
    const children = isPlain ? all : all.filter(isOwn).map(lastPart)
    this.#children.set(holder, children)
    return children
  }

  holderOf(entry: Entry): Entry {
    return continues(entry.holder, entry)
      ? this.holderOf(entry.holder as Entry)
      : (entry.holder ?? entry)
  }

  /** Notes that follow each other share their path. */
  pathOf(entry: Entry): Path {
    if (!entry.holder) return []
    if (this.#lastPath?.entry === entry) return this.#lastPath.path
    const path = this.pathOf(entry.holder).concat(unpacked(this.#stepsTo(entry))[0])
    this.#lastPath = { entry, path }
    return path
  }

  /** The outermost path that begins with an entry: `tool` for TOML's first `[tool.ruff]`. */
  openedBy(entry: Entry): Path {
    const holder = entry.holder as Entry
    if (continues(holder, entry) && unpacked(this.#stepsTo(holder))[1]) return this.openedBy(holder)
    const [steps, isFirst] = unpacked(this.#stepsTo(entry))
    return isFirst && steps.length > 1
      ? this.pathOf(holder).concat(steps.slice(0, 1))
      : this.pathOf(entry)
  }

  kindOf({ node, holder, children }: Entry): 'scalar' | 'block' | 'brackets' {
    const { value, start, end, keyStart } = node
    if (!isCollection(value) || node.aliasOf) return holder || value !== null ? 'scalar' : 'block'
    const last = this.text[end - 1]
    if ((last !== ']' && last !== '}') || children.at(-1)?.end === end) return 'block'
    const isOpened = holder
      ? start > keyStart && !(this.parsed.syntax.traits.rows && Array.isArray(value))
      : /[[{]/.test(this.text.charAt(start)) && children[0]?.start !== start
    return isOpened ? 'brackets' : 'block'
  }

  /** A document is no deeper than what it holds. */
  columnOf(entry: Entry): number {
    return entry.holder?.node.isStream ? -1 : columnAt(this.text, entry.start)
  }

  /** One level of indentation. */
  get step(): string {
    this.#step ??= this.#stepIn(this.top) ?? this.parsed.syntax.comments.step ?? '    '
    return this.#step
  }

  /** The blank lines that are no part of a value or a comment, each with its line end. */
  get blanks(): Span[] {
    const comments = this.parsed.commentSpans
    const text = `\n${this.text}`
    const blanks: Span[] = []
    for (let found = BLANK_LINE.exec(text); found; found = BLANK_LINE.exec(text)) {
      const start = found.index
      const entry = entryAt(this.top, start - 1)
      const isText = start > entry.start && start <= entry.end && this.kindOf(entry) === 'scalar'
      if (!isText && !spanAt(comments, start))
        blanks.push({ start, end: start + `${found[1]}`.length })
    }
    return blanks
  }

  #stepIn(holder: Entry): string | undefined {
    const { text, top } = this
    const isFlush = holder === top ? this.kindOf(top) !== 'brackets' : this.columnOf(holder) < 0
    for (const child of this.childrenOf(holder)) {
      const shows = !isFlush && startsLine(text, child.start)
      const width = shows ? this.columnOf(child) - this.columnOf(holder) : 0
      if (width > 0) return indentAt(text, child.start).includes('\t') ? '\t' : ' '.repeat(width)
      const step = this.#stepIn(child)
      if (step) return step
    }
    return undefined
  }

  #stepsTo({ holder, node }: Entry): Steps | undefined {
    const known = this.#steps.get(node)
    const parent = (holder as Entry).node
    if (known !== undefined || this.#stepped.has(parent.value)) return known
    addSteps(parent, this.#steps)
    this.#stepped.add(parent.value)
    return this.#steps.get(node)
  }
}
