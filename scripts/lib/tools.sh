# Installs what the machine lacks, once, into the user's cache. Sourced from the repository's top folder.
# shellcheck shell=bash

cache=${XDG_CACHE_HOME:-$HOME/.cache}/hubcheck
wasm=wasm32-unknown-unknown
trunk_version=0.21.14
split_version=0.2.4
bindgen_version=$(sed -n 's/^wasm-bindgen = "=\(.*\)"/\1/p' www/Cargo.toml)
# The fallback toolchain has no rustfmt, so that stays with the system's.
export system_path=$PATH
export PATH="$cache/tools/bin:$PWD/node_modules/.bin:$PATH"
mkdir -p "$cache"

say() { printf '\n== %s\n' "$*" >&2; }
has() { command -v "$1" >/dev/null; }
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

apt_install() {
  has apt-get || return 1
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

need_wasm_target() {
  local fallback=$cache/rust-wasm
  if [ -d "$(rustc --print target-libdir --target "$wasm")" ]; then return; fi
  if [ ! -e "$fallback/.complete" ]; then
    say "Adding Rust's WebAssembly target"
    if has rustup && rustup target add "$wasm"; then return; fi
    say "rustup could not add it, so it is built from Debian's packages"
    scripts/lib/debian-toolchain "$fallback"
  fi
  export PATH="$fallback/bin:$PATH"
}

need_build_tools() {
  need_wasm_target
  if ! trunk --version 2>/dev/null | grep -qF "$trunk_version"; then
    say "Installing Trunk (a few minutes, once)"
    cargo install --quiet --locked --debug --force --root "$cache/tools" "trunk@$trunk_version"
  fi
  if ! wasm-bindgen --version 2>/dev/null | grep -qF "$bindgen_version"; then
    say "Installing wasm-bindgen (a few minutes, once)"
    cargo install --quiet --debug --force --root "$cache/tools" --bin wasm-bindgen "wasm-bindgen-cli@$bindgen_version"
  fi
  if ! cargo install --list --root "$cache/tools" | grep -qF "wasm_split_cli_support v$split_version:"; then
    say "Installing wasm-split (a minute or two, once)"
    cargo install --quiet --locked --debug --force --root "$cache/tools" --features build-binary \
      "wasm_split_cli_support@$split_version"
  fi
  if [ ! node_modules/.package-lock.json -nt package-lock.json ]; then
    say "Installing npm packages"
    npm ci --no-audit --no-fund --loglevel=error
  fi
}

need_chromium() {
  if [ -n "${CHROMIUM:-}" ] || has chromium || has google-chrome; then return; fi
  say "Installing Chromium"
  # Ubuntu has no such package outside Snap; there and elsewhere Playwright fetches its own.
  if grep -qs '^ID=debian' /etc/os-release && apt_install chromium fonts-liberation; then return; fi
  playwright-core install --with-deps chromium
}
