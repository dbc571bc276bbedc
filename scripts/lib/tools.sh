# Installs what the machine lacks, once, into the user's cache. Sourced from the repository's top folder.
# The scripts keep to what macOS has too: Bash 3.2, and no GNU-only options.
# shellcheck shell=bash

cache=${XDG_CACHE_HOME:-$HOME/.cache}/hubcheck
wasm=wasm32-unknown-unknown
split_version=0.2.4
bindgen_version=$(sed -n 's/^wasm-bindgen = "=\(.*\)"/\1/p' www/Cargo.toml)
# The fallback toolchain has no rustfmt, so that stays with the system's.
export system_path=${system_path:-$PATH}
export PATH="$cache/tools/bin:$PWD/node_modules/.bin:$PATH"
mkdir -p "$cache/tools/bin"

say() { printf '\n== %s\n' "$*" >&2; }
has() { command -v "$1" >/dev/null; }
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }
fail() {
  echo "$*" >&2
  exit 1
}

set -E
trap 'echo "$0 stopped, because this failed: $BASH_COMMAND" >&2' ERR

apt_install() {
  has apt-get || return 1
  as_root apt-get update -qq &&
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# need PROGRAM DEBIAN_PACKAGE [HOMEBREW_PACKAGE]
need() {
  if has "$1"; then return; fi
  say "Installing $1"
  if has apt-get; then apt_install "$2" || true; elif has brew; then brew install "${3:-$2}" || true; fi
  has "$1" || fail "This needs $1, which could not be installed. Install it, then run this again."
}

need_wasm_target() {
  local fallback=$cache/rust-wasm
  has cargo || fail "This needs Rust: see https://rustup.rs"
  if [ -d "$(rustc --print target-libdir --target "$wasm")" ]; then return; fi
  if [ ! -e "$fallback/.complete" ]; then
    say "Adding Rust's WebAssembly target"
    if has rustup && rustup target add "$wasm"; then return; fi
    say "rustup could not add it, so it is built from Debian's packages"
    scripts/lib/debian-toolchain "$fallback"
  fi
  export PATH="$fallback/bin:$PATH"
}

has_bindgen() { [ "$(wasm-bindgen --version 2>/dev/null)" = "wasm-bindgen $bindgen_version" ]; }

# From its makers' releases, which is where Trunk gets it.
download_bindgen() {
  local name=wasm-bindgen-$bindgen_version
  case $(uname -sm) in
    "Darwin arm64") name=$name-aarch64-apple-darwin ;;
    "Darwin x86_64") name=$name-x86_64-apple-darwin ;;
    "Linux aarch64") name=$name-aarch64-unknown-linux-gnu ;;
    "Linux x86_64") name=$name-x86_64-unknown-linux-musl ;;
    *) return 1 ;;
  esac
  curl --fail --location --silent --connect-timeout 5 --max-time 120 \
    "https://github.com/wasm-bindgen/wasm-bindgen/releases/download/$bindgen_version/$name.tar.gz" |
    tar -xzf - -C "$cache/tools/bin" --strip-components 1 "$name/wasm-bindgen" 2>/dev/null && hash -r && has_bindgen
}

# These run for seconds, so they are compiled as quickly as can be.
install_crate() {
  CARGO_PROFILE_DEV_DEBUG=false cargo install --quiet --debug --force --root "$cache/tools" "$@"
}

# What turns Cargo's output into files for a browser.
need_wasm_tools() {
  has node || fail "This needs Node 20 or later: see https://nodejs.org"
  if ! has_bindgen && ! download_bindgen; then
    say "Compiling wasm-bindgen, which could not be downloaded (a minute or two, once)"
    install_crate --bin wasm-bindgen "wasm-bindgen-cli@$bindgen_version"
  fi
  if ! grep -qsF "wasm_split_cli_support $split_version " "$cache/tools/.crates.toml"; then
    say "Compiling wasm-split (a minute, once)"
    install_crate --locked --features build-binary "wasm_split_cli_support@$split_version"
  fi
}

need_npm_packages() {
  if [ node_modules/.package-lock.json -nt package-lock.json ]; then return; fi
  say "Installing npm packages"
  npm ci --no-audit --no-fund --loglevel=error
}

need_chromium() {
  need_npm_packages
  if [ -n "${CHROMIUM:-}" ] || has chromium || has google-chrome; then return; fi
  say "Installing Chromium"
  # Ubuntu has no such package outside Snap; there and elsewhere Playwright fetches its own.
  if grep -qs '^ID=debian' /etc/os-release && apt_install chromium fonts-liberation; then return; fi
  playwright-core install --with-deps chromium
}
