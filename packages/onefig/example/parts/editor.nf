conff toml editor: "~/.config/editor/config.toml"
conff toml editor: "project/.editor.toml"

editor = {
    theme = "dusk"
    tabs.width = 4
    language = [
        {
            name = "rust"
            auto-format = true
        }
        {
            name = "nix"
            auto-format = false
        }
    ]
}

editor$ echo "The editor's settings are in place."
