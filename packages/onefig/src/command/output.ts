import { harmless } from '@cfg/core/internal'

/** Prints a line. File names and contents cannot steer the terminal. */
export function say(line: string): void {
  process.stdout.write(`${harmless(line)}\n`)
}

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`
