import fc from 'fast-check'

const text = fc.constantFrom(
  'a',
  'two words',
  '',
  '1',
  '007',
  '2.50',
  'true',
  'no',
  'null',
  'x: y',
  '# x',
  ' pad ',
)
const key = fc.constantFrom('a', 'b', 'c', 'name', 'log-level', 'k_1')
const dict = (value, minLength = 0) =>
  fc
    .uniqueArray(fc.tuple(key, value), { selector: ([name]) => name, minLength, maxLength: 4 })
    .map(Object.fromEntries)

function dataFor(from, to) {
  const scalar = fc.oneof(
    text,
    fc.constantFrom(0, 1, -7, 2.5, 8080, true, false, ...(from === 'toml' ? [] : [null])),
  )
  const row = fc.array(scalar, { maxLength: 3 })
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      scalar,
      fc.array(tie('value'), { maxLength: 3 }),
      dict(tie('value')),
    ),
  }))
  // Most targets hold few shapes of data, and refusals alone would show nothing.
  return fc.oneof(
    dict(value, 1),
    to === 'mico' ? dict(scalar, 1) : dict(dict(fc.oneof(scalar, row), 1), 1),
  )
}

const isFilled = (value) =>
  typeof value === 'object' && value !== null && Object.keys(value).length > 0
const isTable = (value) => typeof value === 'object' && !Array.isArray(value)

function yamlLines(value, indent = '') {
  return Object.entries(value).flatMap(([name, child]) => {
    const head = indent + (Array.isArray(value) ? '-' : `${name}:`)
    return isFilled(child)
      ? [head, ...yamlLines(child, `${indent}  `)]
      : `${head} ${JSON.stringify(child)}`
  })
}

function inline(value) {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`
  if (!isTable(value)) return JSON.stringify(value)
  return `{ ${Object.entries(value)
    .map(([name, child]) => `${name} = ${inline(child)}`)
    .join(', ')} }`
}

function tomlLines(table, path = []) {
  const entries = Object.entries(table)
  const isTables = (child) => Array.isArray(child) && child.length > 0 && child.every(isTable)
  const pair = ([name, child]) =>
    Array.isArray(child) && child.length > 1
      ? [`${name} = [`, ...child.map((item) => `  ${inline(item)},`), ']']
      : `${name} = ${inline(child)}`
  return [
    ...entries.filter(([, child]) => !isTable(child) && !isTables(child)).flatMap(pair),
    ...entries.flatMap(([name, child]) => {
      const inner = [...path, name]
      if (isTables(child))
        return child.flatMap((item) => [`[[${inner.join('.')}]]`, ...tomlLines(item, inner)])
      return isTable(child) ? [`[${inner.join('.')}]`, ...tomlLines(child, inner)] : []
    }),
  ]
}

const LINES = {
  yaml: yamlLines,
  toml: tomlLines,
  jsonc: (data) => JSON.stringify(data, null, 2).split('\n'),
}

/** A document with comments and blank lines anywhere: above, below and after its lines, at any depth. */
export const commented = (from, to) =>
  fc
    .tuple(dataFor(from, to), fc.array(fc.nat(19), { minLength: 1, maxLength: 40 }))
    .map(([data, dice]) => {
      let count = 0
      const roll = () => dice[count++ % dice.length]
      const comment = () =>
        `${from === 'jsonc' ? '//' : '#'}${['', ' ', '# ', '   - '][roll() % 4]}remark${count}`
      const gap = () =>
        Array.from({ length: Math.max(0, roll() - 16) }, () =>
          roll() % 3 ? ' '.repeat(2 * (roll() % 4)) + comment() : '',
        )
      const all = LINES[from](data).flatMap((line) => [
        ...(line === '{' ? [] : gap()),
        roll() > 15 ? `${line} ${comment()}` : line,
      ])
      return `${[...all, ...gap()].join('\n')}\n`
    })
