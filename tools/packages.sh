# Installs the Debian packages that are missing. Sourced by tools/try and tools/test.
# shellcheck shell=bash disable=SC2034

build_packages=(gcc libc6-dev cmake ninja-build pkgconf liblmdb-dev libraptor2-dev libxxhash-dev
    libutf8proc-dev zlib1g-dev libjansson-dev libudunits2-dev libcsv-dev libzip-dev libxml2-dev
    libpcre2-dev libmd-dev libmicrohttpd-dev libuchardet-dev libxlsxwriter-dev)

install_missing() {
    local package missing=() as_root=()
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian, so these are taken to be installed: $*" >&2
        return
    fi
    for package in "$@"; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

install_node_modules() {
    command -v npm >/dev/null || install_missing npm
    [[ tools/node/node_modules/.package-lock.json -nt tools/node/package-lock.json ]] ||
        npm ci --prefix tools/node --no-audit --no-fund --ignore-scripts >/dev/null
}
