# A small machine. Try it in an empty folder: onefig run --dry-run path/to/machine.nf
import "parts/editor.nf"
import "parts/system.nf"

conff json notifier: "~/.config/notifier/settings.json"
notifier = {
    position = "top-right"
    timeout = 4.5
    muted = ["calendar", "updates"]
}

# Tables merge, across scripts too.
system.networking.hostName = "studio"

include "themes" as "~/.config/editor/themes"
