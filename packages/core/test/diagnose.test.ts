import { diagnoser, isEchoOfBrackets, kindOf } from '@cfg/core/internal-kit'
import { expect, test } from 'vitest'
import { diagnose, syntax } from './brace'

const CASES = [
  ['a = 1', []],
  ['a ?\nb = 1\nc ?', [1, 3]],
  ['a = 1\na = 2\nb ?', [2, 3]],
  ['a {\nb = 1', [1]],
  // The bracket on line 3 is stray only because of line 1.
  ['a { b\n  c = 1\n}', [1]],
  ['a = 1\n}', [2]],
]
const linesOf = (issues) => issues.map(({ location }) => location.line)

test.for(CASES)('%j has mistakes on the lines %j', ([text, lines]) => {
  expect(linesOf(diagnose(text))).toEqual(lines)
})

test('rewording every message changes nothing else', () => {
  const read = (reading) => {
    const mistake = reading.mistake.bind(reading)
    reading.mistake = (_, ...rest) => mistake('no.', ...rest)
    return syntax.read(reading)
  }
  const reworded = diagnoser({ ...syntax, read }, { isEcho: isEchoOfBrackets })
  expect(CASES.map(([text]) => linesOf(reworded(text)))).toEqual(CASES.map(([, lines]) => lines))
  expect(reworded('}').map(kindOf)).toEqual(['stray-closer'])
})

test('it stops at 100, and names a habit from YAML', () => {
  expect(diagnose('?\n'.repeat(200))).toHaveLength(100)
  expect(diagnose('---\na = 1')[0].hint).toContain('one document')
})
