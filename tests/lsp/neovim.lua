-- Edits a buffer, waits for qmark's finding, applies its first code action, and saves. Prints what it saw as JSON.
local function wait_for(what, condition)
  assert(vim.wait(30000, condition, 10), 'waited in vain for ' .. what)
end

local function session()
  local client = vim.lsp.start_client({ name = 'qmark', cmd = { vim.env.QMARK, 'lsp' }, root_dir = vim.fn.getcwd() })
  vim.lsp.buf_attach_client(0, client)
  wait_for('the server', function() return vim.lsp.get_client_by_id(client).initialized end)

  vim.api.nvim_buf_set_lines(0, -1, -1, true, { '/* é😀 */ function greet(string $name = null) {}' })
  wait_for('a finding', function() return #vim.diagnostic.get(0) > 0 end)
  local finding = vim.diagnostic.get(0)[1]
  local line = vim.api.nvim_buf_get_lines(0, finding.lnum, finding.lnum + 1, true)[1]

  vim.ui.select = function(items, _, choose) choose(items[1], 1) end
  vim.api.nvim_win_set_cursor(0, { finding.lnum + 1, finding.col })
  vim.lsp.buf.code_action()
  wait_for('the fix', function() return #vim.diagnostic.get(0) == 0 end)
  vim.cmd('silent write')
  return { code = finding.code, from = line:sub(finding.col + 1) }
end

local worked, result = pcall(session)
io.stdout:write(vim.json.encode(result))
vim.cmd(worked and 'qall!' or 'cquit!')
