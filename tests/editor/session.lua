-- What a user does in Neovim, with editors/neovim.lua loaded. It runs in an empty folder.
local PATIENCE = 30000

local function expect(found, wanted)
    assert(vim.deep_equal(found, wanted), "found " .. vim.inspect(found) .. ", not " .. vim.inspect(wanted))
end

local function text()
    return vim.api.nvim_buf_get_lines(0, 0, -1, true)
end

-- Waits until the buffer has this many diagnostics.
local function diagnostics(count)
    local arrived = vim.wait(PATIENCE, function()
        return #vim.diagnostic.get(0) == count
    end, 10)
    assert(arrived, vim.inspect(vim.diagnostic.get(0)))
    return vim.diagnostic.get(0)
end

local function marked(diagnostic)
    return text()[diagnostic.lnum + 1]:sub(diagnostic.col + 1, diagnostic.end_col)
end

local function open(name, lines)
    vim.fn.writefile(lines, name)
    vim.cmd("edit! " .. vim.fn.fnameescape(name))
end

local function ask(method, params)
    local _, response = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, PATIENCE)))
    return response.result
end

-- Asks about the last place where `word` stands on a line.
local function ask_at(method, line, word)
    vim.api.nvim_win_set_cursor(0, { line, text()[line]:match(".*()" .. word) - 1 })
    return ask(method, vim.lsp.util.make_position_params(0, "utf-16"))
end

local function format()
    vim.lsp.util.apply_text_edits(ask("formatting", vim.lsp.util.make_formatting_params()), 0, "utf-16")
end

local function labels(items)
    local set = {}
    for _, item in ipairs(items) do
        set[item.label] = item.detail
    end
    return set
end

local function matrel()
    open("my game.matrel", { "# 😀王 # int größe=3", 'printOut "😀😀"+größ' })
    local error = diagnostics(1)[1]
    expect(marked(error), "größ")
    expect(error.message, "unknown name `größ`\nDid you mean `größe`?")
    local offered = labels(ask_at("completion", 2, "größ"))
    expect({ offered["größe"], offered["while"] }, { "int größe", "while" })

    vim.api.nvim_buf_set_lines(0, 1, 2, true, { 'printOut "😀😀"+größe' })
    diagnostics(0)
    expect(ask_at("hover", 2, "größe").contents.value, "```matrel\nint größe\n```")
    vim.lsp.util.jump_to_location(ask_at("definition", 2, "größe"), "utf-16")
    expect(vim.api.nvim_win_get_cursor(0), { 1, #"# 😀王 # int " })
    format()
    expect(text(), { "# 😀王 #", "int größe = 3", 'printOut "😀😀" + größe' })
end

local function gridlok()
    open("game.gl", { 'game{ board{ dimensions{3,3} } players{"a"}', "def score{1}", "setup{ /* 😀 */ print{scor} } }" })
    expect(marked(diagnostics(1)[1]), "scor")
    vim.api.nvim_buf_set_lines(0, 2, 3, true, { "setup{ /* 😀 */ print{score} } }" })
    diagnostics(0)
    assert(ask_at("hover", 3, "score").contents.value:find("int"))
    expect(ask_at("definition", 3, "score").range.start, { line = 1, character = 4 })
    assert(labels(ask_at("completion", 3, "score")).score)
    format()
    assert(#text() > 3)
end

-- A Matrexp matrix that holds 0 but for its first row.
local function matrix(border, first)
    local rule, row = "[" .. ("-"):rep(#first - 2) .. "]", first:gsub("o .", "0  ")
    return { border, first, rule, row, rule, row, rule, row, border }
end

local function matrexp()
    open("sum.matrexp", matrix("(=========)", "[o @|0|0|0]"))
    expect(marked(diagnostics(1)[1]), "@")
    vim.api.nvim_buf_set_lines(0, 0, -1, true, matrix("(===========)", "[o 1  |0|0|0]"))
    diagnostics(0)
    format()
    expect(text(), matrix("(=========)", "[o 1|0|0|0]"))
end

local function restart()
    open("again.matrel", { "int n", "printOut n" })
    local function server()
        return vim.tbl_values(vim.lsp.buf_get_clients(0))[1]
    end
    local first = server()
    vim.loop.kill(first.rpc.pid, "sigkill")
    assert(vim.wait(PATIENCE, function()
        return server() ~= nil and server().id ~= first.id
    end, 10))
    vim.api.nvim_buf_set_lines(0, 1, 2, true, { "printOut n + m" })
    expect(marked(diagnostics(1)[1]), "m")
end

local passed, reason = xpcall(function()
    matrel()
    gridlok()
    matrexp()
    restart()
end, debug.traceback)
io.stdout:write(passed and "passed" or reason)
vim.cmd("qall!")
