# shellcheck shell=bash
# Installs what the other scripts need. Each need_* function returns at once when its tool is there.

readonly TRUNK_VERSION=0.21.14
readonly WASM_TARGET=wasm32-unknown-unknown
# In seconds.
readonly RUSTUP_PATIENCE=${RUSTUP_PATIENCE:-45}

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/panjara
cd "$ROOT" || exit 1
export PATH="$CACHE/tools/bin:$ROOT/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"

say() { printf 'panjara: %s\n' "$*" >&2; }
fail() { say "$*"; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }

# Fails where there is no apt or no way to become root, so that the caller can say what to install.
apt_install() {
  local as_root=()
  have apt-get || return 1
  if [ "$(id -u)" -ne 0 ]; then
    have sudo || return 1
    as_root=(sudo)
  fi
  say "installing system packages: $*"
  "${as_root[@]}" apt-get update -qq &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -qq -y --no-install-recommends "$@" >/dev/null
}

need_rust() {
  have cc || apt_install gcc libc6-dev || fail "install a C compiler: Rust links with it"
  have cargo || apt_install rustc-web cargo-web rustfmt-web rust-web-clippy ||
    fail "install Rust from https://rustup.rs and run this again"
  local needed found
  needed=$(sed -n 's/^rust-version = "1\.\(.*\)"/\1/p' Cargo.toml)
  found=$(rustc --version | cut -d. -f2) || fail "run 'rustup default stable' to install a Rust toolchain"
  [ "$found" -ge "$needed" ] || fail "Rust 1.$found is too old: install 1.$needed or later, with 'rustup update' or from https://rustup.rs"
}

has_wasm_library() {
  [ -d "$(rustc --print target-libdir --target "$WASM_TARGET" 2>/dev/null)" ]
}

rustup_download_size() {
  du -sk "$(rustup show home)"/{downloads,tmp} 2>/dev/null || true
}

# Behind a firewall rustup can wait for ever, so it is stopped once its download no longer grows.
add_target_with_rustup() {
  local download size before="" idle=0
  have rustup || return 1
  say "adding the $WASM_TARGET target with rustup"
  RUSTUP_DOWNLOAD_TIMEOUT=86400 rustup target add "$WASM_TARGET" &
  download=$!
  while sleep 1 && kill -0 "$download" 2>/dev/null; do
    size=$(rustup_download_size)
    if [ "$size" = "$before" ]; then idle=$((idle + 1)); else idle=0; fi
    before=$size
    if [ "$idle" -ge "$RUSTUP_PATIENCE" ]; then kill "$download"; fi
  done
  wait "$download"
}

debian_sysroot() {
  printf '%s/sysroot-%s' "$CACHE" "$(/usr/bin/rustc --version 2>/dev/null | cut -d' ' -f2)"
}

install_debian_compiler() {
  local advice="run 'rustup target add $WASM_TARGET' or, on Debian 12, install"
  local packages=(rustc-web cargo-web rust-web-src rust-web-clippy rust-web-llvm) linker
  dpkg -s "${packages[@]}" >/dev/null 2>&1 || apt_install "${packages[@]}" || fail "$advice ${packages[*]}"
  if [ ! -x /usr/bin/rust-lld ]; then
    # The link names the LLVM release that this compiler wants, and Debian's updates move it.
    linker=$(readlink /usr/bin/rust-lld | grep -o 'lld-[0-9]*') || fail "$advice the lld that rustc-web uses"
    apt_install "$linker" || fail "$advice $linker"
  fi
}

build_wasm_library() {
  local crate library
  say "building Rust's standard library for $WASM_TARGET (once, about a minute)"
  crate=$(mktemp -d)
  library=$crate/sysroot/lib/rustlib/$WASM_TARGET/lib
  mkdir -p "$crate/src" "$library" "$CACHE"
  touch "$crate/src/lib.rs"
  printf '[package]\nname = "empty"\nedition = "2021"\n[profile.release]\npanic = "abort"\n' >"$crate/Cargo.toml"
  (cd "$crate" && RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS=-Cembed-bitcode=yes \
    /usr/bin/cargo build --quiet --release --target "$WASM_TARGET" --target-dir target -Zbuild-std=std,panic_abort)
  cp "$crate/target/$WASM_TARGET"/release/deps/*.{rlib,rmeta} "$library"
  rm "$library"/libempty-*
  mv "$crate/sysroot" "$(debian_sysroot)"
  rm -r "$crate"
}

need_wasm_target() {
  need_rust
  if has_wasm_library || [ -d "$(debian_sysroot)" ] || add_target_with_rustup; then return; fi
  say "rustup cannot supply the target here; using Debian's Rust instead"
  install_debian_compiler
  [ -d "$(debian_sysroot)" ] || build_wasm_library
}

# Runs a command with whichever compiler can build for the browser.
with_wasm_compiler() {
  if has_wasm_library; then
    "$@"
  else
    PATH="$CACHE/tools/bin:$ROOT/node_modules/.bin:/usr/bin:$PATH" CARGO_TARGET_DIR=$ROOT/target/debian \
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot $(debian_sysroot)" "$@"
  fi
}

# Usage: use_installed COMMAND PATTERN. Puts first on the PATH a copy whose version fits, if there is one.
use_installed() {
  local copy
  while read -r copy; do
    "$copy" --version 2>/dev/null | grep -qE " $2( |$)" || continue
    if ! [ "$copy" -ef "$(command -v "$1")" ]; then
      mkdir -p "$CACHE/tools/bin"
      ln -sf "$copy" "$CACHE/tools/bin/$1"
      hash -r
    fi
    return 0
  done < <(type -ap "$1")
  return 1
}

# Unoptimised tools compile several times sooner, and neither needs its network features.
compile_tool() {
  local command=$1 version=$2
  shift 2
  say "compiling $command $version (once, a few minutes)"
  CARGO_PROFILE_DEV_DEBUG=false CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false CARGO_PROFILE_DEV_INCREMENTAL=false \
    cargo install --quiet --force --debug --no-default-features --root "$CACHE/tools" --version "$version" --bin "$command" "$@" ||
    fail "install $command $version, for example with: cargo install --version $version $*"
  hash -r
}

need_trunk() {
  # Trunk locks a libdeflate whose AVX-512 code GCC 16 refuses. These switches leave that code out.
  local switch=-DLIBDEFLATE_ASSEMBLER_DOES_NOT_SUPPORT
  use_installed trunk "${TRUNK_VERSION%.*}\.[0-9]+" ||
    CFLAGS="${CFLAGS:-} ${switch}_AVX512VNNI ${switch}_VPCLMULQDQ" compile_tool trunk "$TRUNK_VERSION" --locked trunk
}

# It must be of the very version of the crate.
need_bindgen() {
  local version
  version=$(grep -A1 '^name = "wasm-bindgen"$' Cargo.lock | sed -n 's/^version = "\(.*\)"/\1/p')
  use_installed wasm-bindgen "$version" || compile_tool wasm-bindgen "$version" wasm-bindgen-cli
}

# Usage: need_node MAJOR MINOR
need_node() {
  local advice="install Node.js $1.$2 or later from https://nodejs.org" major minor
  have npm || apt_install nodejs npm || fail "$advice"
  IFS=. read -r major minor _ < <(node -p process.versions.node) || fail "$advice"
  [ "$((major * 100 + minor))" -ge "$(($1 * 100 + $2))" ] || fail "Node.js $major.$minor is too old for this: $advice"
}

need_node_for_tests() {
  need_node 20 19
}

need_node_packages() {
  need_node 18 17
  if [ node_modules/.package-lock.json -nt package-lock.json ]; then return; fi
  say "installing wasm-opt and the browser test tools with npm"
  npm ci --loglevel=error || fail "'npm ci' failed: it needs the npm registry"
}

# Usage: need_python_packages NAME REQUIREMENTS. Puts that environment's commands on the PATH.
need_python_packages() {
  local home=$CACHE/python-$1
  export PATH="$home/bin:$PATH"
  if cmp -s "$2" "$home/installed.txt"; then return; fi
  say "installing the Python packages in $2"
  python3 -m venv "$home" 2>/dev/null || { apt_install python3 python3-venv && python3 -m venv "$home"; } ||
    fail "install Python 3.10 or later, with its venv module"
  "$home/bin/pip" install --quiet --disable-pip-version-check -r "$2" || fail "pip could not install what $2 lists"
  cp "$2" "$home/installed.txt"
}

# Compiling either alone leaves a core idle for a while.
need_trunk_and_bindgen() {
  local bindgen
  need_wasm_target
  need_bindgen &
  bindgen=$!
  need_trunk
  wait "$bindgen"
  hash -r
}

need_site_tools() {
  need_node_packages
  need_trunk_and_bindgen
}

# Leaves the browser's path in CHROMIUM, or nothing there when Playwright has its own.
need_browser() {
  local name
  [ -z "${CHROMIUM:-}" ] || return 0
  for name in chromium chromium-browser google-chrome; do
    if CHROMIUM=$(command -v "$name"); then export CHROMIUM; return; fi
  done
  if [ -x "$(node -p 'require("@playwright/test").chromium.executablePath()')" ]; then return; fi
  if apt_install chromium && CHROMIUM=$(command -v chromium); then export CHROMIUM; return; fi
  say "downloading Chromium with Playwright"
  playwright install chromium || fail "install Chromium, or set CHROMIUM to the path of a Chrome-like browser"
}

# Leaves in HEADLESS_SHELL the path of Chromium without its window, which opens pages far sooner.
# The tests do without it where it cannot be had, or where CHROMIUM has chosen a browser.
need_headless_shell() {
  [ -z "${CHROMIUM:-}" ] || return 0
  have chromium-headless-shell || apt_install chromium-headless-shell 2>/dev/null || true
  HEADLESS_SHELL=$(command -v chromium-headless-shell || true)
  export HEADLESS_SHELL
}

# Leaves Firefox's path in FIREFOX. Without one, its test is skipped.
need_firefox() {
  have firefox-esr || have firefox || [ -n "${FIREFOX:-}" ] || apt_install firefox-esr || say "Firefox is not installed, so the page is not tested in it"
  FIREFOX=${FIREFOX:-$(command -v firefox-esr || command -v firefox || true)}
  export FIREFOX
}

# The tests compile a worksheet, in Latin and in Cyrillic letters.
need_latex() {
  if have pdflatex && kpsewhich t2aenc.def >/dev/null; then return; fi
  apt_install texlive-latex-base texlive-lang-cyrillic || fail "install pdfLaTeX with its Cyrillic fonts"
}

run_trunk() {
  local verb=$1
  shift
  # Offline, Trunk uses the tools installed above, and so Cargo must fetch its crates first.
  with_wasm_compiler cargo fetch --quiet --locked
  # Trunk refuses NO_COLOR=1, which is how the variable is usually set.
  if [ -n "${NO_COLOR:-}" ]; then export NO_COLOR=true; fi
  with_wasm_compiler trunk "$verb" --config trunk.toml --offline --locked "$@"
}
