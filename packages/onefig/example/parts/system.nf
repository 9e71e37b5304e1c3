conff nix system: "nixos/configuration.nix"

system = {
    fileSystems."/boot".fsType = "vfat"
    boot.kernel.sysctl."vm.swappiness" = 10
    users.users.sam.shell = pkgs.zsh
    environment.systemPackages = pkgs >> [git, ripgrep, python3Packages.requests]
    programs.bash.interactiveShellInit = </
        ''
          echo "Welcome to ${config.networking.hostName}"
        ''
    \>
}
