import { harmless } from '@cfg/core/internal-kit'
import { print } from './terminal.js'

/** Prints a line. File names and contents cannot steer the terminal. */
export function say(line: string): void {
  print(`${harmless(line)}\n`)
}

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`
