import type { Command } from 'commander'

export function addLsp(program: Command): void {
  program
    .command('lsp')
    .description('run the language server, for an editor')
    .option('--stdio', 'talk over standard input and output, as it does anyway')
    .option('--clientProcessId <id>', 'end when this process does')
    // It loads only now, so that the other commands start no slower for it.
    .action(async () => (await import('@cfg/language-server/node')).serveStdio())
}
