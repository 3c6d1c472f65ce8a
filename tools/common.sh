# shellcheck shell=bash
# What tools/run and tools/test share. Sets `root` to the top of the checkout.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)

# install_packages PATTERN: those of packages.txt whose mark matches, and that are missing.
install_packages() {
    local package missing=() as_root=()
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian: install what tools/packages.txt lists yourself." >&2
        return
    fi
    while read -r package; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
            missing+=("$package")
    done < <(awk -v marks="^($1)\$" '$1 ~ marks { print $2 }' "$root/tools/packages.txt")
    ((${#missing[@]} > 0)) || return 0

    echo "Installing missing packages: ${missing[*]}" >&2
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq >&2 </dev/null ||
        echo "The package lists could not be updated; trying those already here." >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# build TARGET [MESON_OPTION...]: into build/, with every optional feature on.
build() {
    local target=$1
    shift
    if [[ ! -f $root/build/build.ninja ]]; then
        meson setup "$root/build" "$root" --auto-features=enabled "$@" >&2
    elif (($# > 0)); then
        meson configure "$root/build" --auto-features=enabled "$@" >&2
    fi
    ninja -C "$root/build" "$target" >&2
}
