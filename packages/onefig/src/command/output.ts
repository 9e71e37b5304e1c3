import { harmless } from '@cfg/core/internal-kit'
import { print } from '@cfg/core/internal-node'

/** Prints a line. File names and contents cannot steer the terminal. */
export function say(line: string): void {
  print(`${harmless(line)}\n`)
}

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`

export const NO_TARGET =
  'This script makes no file. Add a target for a table, such as: conff json NAME: "~/.config/NAME.json"'
