import type { Fix } from '../../base/errors/details.js'
import type { Node } from '../../base/read/node.js'
import type { Syntax } from '../../base/read/syntax.js'
import { indentAt, lineStart } from '../../base/text/lines.js'
import { nearest } from '../../base/text/nearest.js'
import { Converter } from '../convert/convert.js'
import { listedValues } from '../convert/guide.js'
import type { Shape } from '../shape/shape.js'

export interface Advice {
  hint: string
  fix?: Fix | undefined
}

const REMARK = /\s+(#|\/\/)(\s.*)?$|\s+#.*$/
const QUOTED = /^(["'])(.*)\1$/s

/** A comment after a value, as in `port: 80 # web`, where the format has none there. */
function aboutComment(
  { source, start, end, entry }: Node,
  syntax: Syntax<never>,
): Advice | undefined {
  const [marker] = syntax.comments.markers
  const found = !syntax.traits.typed && REMARK.exec(source.text.slice(start, end))
  if (!found || syntax.comments.follows === 'quote' || /[\r\n]/.test(source.text.slice(entry, end)))
    return undefined
  const from = start + found.index
  if (!marker)
    return {
      hint: 'This format has no comments, so the rest of the line is part of the value. Remove it.',
      fix: { title: 'Remove the comment', start: from, end, text: '' },
    }
  const text = source.text.replaceAll('\r', '\n')
  const line = lineStart(text, entry)
  const comment = `${indentAt(text, entry)}${found[0].trim().replace(/^(#|\/\/)/, marker)}\n`
  return {
    hint: `Unlike in YAML, a comment needs its own line${marker === '#' ? '' : `, after ${marker}`}. Move it above.`,
    fix: {
      title: 'Move the comment above',
      start: line,
      end,
      text: comment + text.slice(line, from),
    },
  }
}

/** What to tell someone whose value was refused, if it shows a habit from YAML or a slip. */
export function adviseOn(
  node: Node,
  shape: Shape | undefined,
  syntax: Syntax<never>,
  isHidden: boolean,
): Advice | undefined {
  const { source, start, end, value } = node
  const { traits, habits = {} } = syntax
  const written = source.text.slice(start, end)
  const fits = (text: string): boolean =>
    !!shape && !new Converter({ traits: { ...traits, typed: false } }).try(shape, text).misfits
  const replace = (title: string, text: string): Fix => ({ title, start, end, text })
  const comment = aboutComment(node, syntax)
  if (comment || typeof value !== 'string') return comment

  const bare = traits.typed ? value : QUOTED.exec(value)?.[2]
  const isListed = !!shape && listedValues(shape).includes(bare)
  const isLiteral = /^([-+.\de]+|true|false|yes|no|on|off)$/i.test(bare ?? '')
  if (
    bare !== undefined &&
    fits(bare) &&
    (traits.typed
      ? /^(-?[\d.]+|true|false)$/.test(bare) && !shape?.allows('string')
      : written === value)
  ) {
    // Any other text might be a secret.
    const shown = (isListed || isLiteral) && !isHidden ? `: ${bare}` : ''
    const why = traits.typed
      ? 'Quotes make this text.'
      : 'Quotes are part of the value here, unlike in YAML.'
    return {
      hint: `${why} Write it without them${shown}.`,
      fix: replace('Remove the quotes', bare),
    }
  }
  if (/^(~|null)$/i.test(value) && !traits.typed) {
    const isNullable = shape?.allows('null')
    const hint = `${value} is text here, not null as in YAML. ${isNullable ? 'For null, leave the value empty.' : 'For no value, leave the entry out.'}`
    const from = source.text[start - 1] === ' ' ? start - 1 : start
    return {
      hint,
      fix: isNullable ? { ...replace('Leave the value empty', ''), start: from } : undefined,
    }
  }
  if (/^[|>][-+]?$/.test(value) && habits.block) return { hint: habits.block }
  const inline = /^\[.*\]$/.test(value) ? 'array' : /^\{.*\}$/.test(value) && 'object'
  if (inline && !traits.typed && shape?.allows(inline)) {
    const hint = syntax.collectionHint?.(value)
    const text = `\n${' '.repeat(source.locate(node.entry).column + 3)}`
    const fix = { title: 'Move it to its own line', start: start - 1, end: start, text }
    if (hint)
      return { hint, fix: written === value && source.text[start - 1] === ' ' ? fix : undefined }
    if (habits.list && inline === 'array') return { hint: habits.list }
  }
  if (
    node.keyStart < 0 &&
    /^[^:]+:( |$)/.test(value) &&
    shape?.allows('object') &&
    habits.itemKeys
  ) {
    const indent = ' '.repeat(node.source.locate(start).column - 1)
    return {
      hint: habits.itemKeys,
      fix: {
        title: 'Put the dash on its own line',
        start: start - 1,
        end: start,
        text: `\n${indent}`,
      },
    }
  }

  const choices = shape ? listedValues(shape).filter((one) => typeof one === 'string') : []
  const meant = isHidden ? undefined : nearest(value, choices)
  if (meant === undefined) return undefined
  return {
    hint: `Did you mean ${meant}?`,
    fix:
      written.includes(value) && !/["'\\\n]/.test(meant)
        ? replace(
            `Change to ${meant}`,
            written.replace(value, () =>
              written === value && traits.rows && / /.test(meant) ? `"${meant}"` : meant,
            ),
          )
        : undefined,
  }
}

/** What to tell someone about a key that is not known. */
export function adviseOnKey(
  { source, keyStart, keyEnd }: Node,
  key: string,
  names: string[],
  { habits = {} }: Syntax<never>,
): Advice | undefined {
  if (key === '---') return { hint: MARKER_HINT }
  if (/^-( |$)/.test(key) && habits.list) return { hint: habits.list }
  const meant = nearest(key, names)
  if (meant === undefined) return undefined
  const text = source.text.slice(keyStart, keyEnd).replace(key, () => meant)
  return {
    hint: `Did you mean ${meant}?`,
    fix:
      keyStart < 0
        ? undefined
        : { title: `Change to ${meant}`, start: keyStart, end: keyEnd, text },
  }
}

export const MARKER_HINT = 'A file holds one document, with no --- as in YAML. Remove this line.'
