import { describeWith } from '@cfg/testkit'
import { expect, test } from 'vitest'
import { setUpProject } from './project'
import { run } from './repository'

const STEPS = `
vim.cmd('edit app.nt')
vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
local found = vim.diagnostic.get(0)[1]
local params = { textDocument = vim.lsp.util.make_text_document_params(), position = { line = 2, character = 2 } }
local _, answer = next(vim.lsp.buf_request_sync(0, 'textDocument/completion', params, 60000))
vim.lsp.util.apply_text_edits({ answer.result[1].textEdit }, vim.api.nvim_get_current_buf(), 'utf-16')
io.stdout:write(vim.json.encode({ found.lnum, found.col, found.message, vim.fn.getline(3) }))
vim.cmd('quitall!')`

for (const [index, variable] of ['NEOVIM_CURRENT', 'NEOVIM'].entries())
  describeWith(variable, index ? 'Neovim 0.7' : 'Neovim 0.12', (program) => {
    test("with the manual's set-up, it shows a diagnostic and completes a key", () => {
      const { folder, env } = setUpProject('lua', 'init.lua', { 'steps.lua': STEPS }, index)
      const args = [
        '--headless',
        '-n',
        '-i',
        'NONE',
        '-u',
        'init.lua',
        '-c',
        'luafile steps.lua',
        '-c',
        'cquit',
      ]
      expect(JSON.parse(run(folder, program, args, env))).toEqual([
        1,
        8,
        expect.stringMatching(/^db\.port: expected a number/),
        '  host: ',
      ])
    })
  })
