import type { Command } from 'commander'

export function addLsp(program: Command): void {
  program
    .command('lsp')
    .description('run the language server, for an editor')
    .option('--stdio', 'talk over standard input and output, as it does anyway')
    .option('--clientProcessId <id>', 'end when this process does')
    .action(() => {
      // It loads only now, so that the other commands start no slower for it. `import` would load
      // the formats a second time.
      const server: typeof import('@cfg/language-server/node') = require('@cfg/language-server/node')
      server.serveStdio()
    })
}
