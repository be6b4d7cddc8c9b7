-- Starts matrelc's language server for each game that Neovim (0.7 or later) opens.
local languages = { matrel = "matrel", gl = "gridlok", matrexp = "matrexp" }
local server = { name = "matrelc", cmd = { "matrelc", "lsp" } }
local client

for extension, language in pairs(languages) do
    vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile" }, {
        pattern = "*." .. extension,
        callback = function(event)
            vim.bo[event.buf].filetype = language
            vim.bo[event.buf].omnifunc = "v:lua.vim.lsp.omnifunc"
            client = client or (vim.lsp.start or vim.lsp.start_client)(server)
            vim.lsp.buf_attach_client(event.buf, client)
        end,
    })
end
