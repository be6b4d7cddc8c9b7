-- Starts matrelc's language server for each game that Neovim (0.7 or later) opens, and again if it dies.
local languages = { matrel = "matrel", gl = "gridlok", matrexp = "matrexp" }
local server = { name = "matrelc", cmd = { "matrelc", "lsp" } }
-- Opening a game gives this many restarts, so that a server that always dies is not started for ever.
local most_restarts = 5
local client, restarts_left
local games = {}

local function attach(buffer)
    client = client or (vim.lsp.start or vim.lsp.start_client)(server, { bufnr = buffer })
    if client then
        vim.lsp.buf_attach_client(buffer, client)
    end
end

server.on_exit = vim.schedule_wrap(function(status, signal, ended)
    if ended ~= client then
        return
    end
    client = nil
    local has_died = (status ~= 0 or signal ~= 0) and vim.v.exiting == vim.NIL
    if has_died and restarts_left > 0 then
        restarts_left = restarts_left - 1
        vim.tbl_map(attach, vim.tbl_filter(vim.api.nvim_buf_is_loaded, vim.tbl_keys(games)))
    end
end)

for extension, language in pairs(languages) do
    vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile" }, {
        pattern = "*." .. extension,
        callback = function(event)
            vim.bo[event.buf].filetype = language
            vim.bo[event.buf].omnifunc = "v:lua.vim.lsp.omnifunc"
            games[event.buf], restarts_left = true, most_restarts
            if client and vim.lsp.client_is_stopped(client) then
                client = nil
            end
            attach(event.buf)
        end,
    })
end
