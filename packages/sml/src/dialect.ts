import { type Dialect, lookalikeHint, unclosedQuoteHint } from '@cfg/core/internal-kit'

const QUOTE = 34
const BACKSLASH = 92

export const dialect: Dialect = {
  /** value = '"' (text | '\"')* '"' comment? */
  read(reading, start, lineEnd, span) {
    const { text } = reading
    if (text.charCodeAt(start) !== QUOTE) {
      const hint = text.startsWith('//', start)
        ? 'Only a value can have a comment after it. Put this one on its own line.'
        : 'Put the value in double quotes.'
      reading.mistake('expected a quoted value.', start, lookalikeHint(text, start) ?? hint)
    }
    const firstQuote = text.indexOf('"', start + 1)
    let close = firstQuote
    while (close > 0 && close < lineEnd && text.charCodeAt(close - 1) === BACKSLASH) {
      close = text.indexOf('"', close + 1)
    }
    if (close < 0 || close > lineEnd) {
      const hint = text.slice(start, lineEnd).trimEnd().endsWith('\\"')
        ? '\\" is a quote inside the value, so a value cannot end in a backslash.'
        : unclosedQuoteHint(text, start, lineEnd, '"')
      reading.mistake('this quote does not close on its line.', start, hint)
      close = lineEnd - 1
    }
    span.end = close + 1
    const inner = text.slice(start + 1, close)
    return close > firstQuote ? inner.replaceAll('\\"', '"') : inner
  },

  spell(writing, value) {
    if (value.charCodeAt(value.length - 1) === BACKSLASH)
      writing.refuse('a value cannot end in a backslash.')
    return value.includes('"') ? value.replaceAll('"', '\\"') : value
  },

  marker: '//',
  quote: '"',
  bareKeyIsText: false,
  topLevelPairs: false,
  columnStep: 1,
}
