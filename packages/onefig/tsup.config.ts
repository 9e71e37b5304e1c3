import { command, format } from '../build/src/index'

// The two builds run side by side, so the library's must not clean away the command's.
export default [
  {
    ...format('src/index.ts', 'src/internal.ts', 'src/internal-render.ts', 'src/node.ts'),
    clean: ['!bin.cjs'],
  },
  command({ bin: 'src/command/bin.ts' }),
]
