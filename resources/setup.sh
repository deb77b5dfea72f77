# shellcheck shell=bash disable=SC2034  # The scripts that source this use its variables.
# The set-up that ./run, ./check and .ci/run share. All its output goes to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

needed_packages=(g++ cmake ninja-build qt6-base-dev qt6-serialport-dev qt6-qpa-plugins libgl-dev fonts-dejavu-core)
# Without these there is no tone, no firmware from source, or no .deb.
wanted_packages=(qt6-multimedia-dev avra gcc-avr avr-libc dpkg-dev file)
# To configure the tests and the benchmark.
test_packages=(libsimavr-dev libelf-dev)

say() {
    printf 'serialglow: %s\n' "$*" >&2
}

has_apt() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

missing_packages() {
    local installed package
    installed=$(dpkg-query --show --showformat '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
    for package in "$@"; do
        [[ $'\n'$installed$'\n' == *$'\n'"installed $package"$'\n'* ]] || echo "$package"
    done
}

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Installs those of its arguments that are missing. Fails if it could not.
install_packages() {
    has_apt || return 0
    local missing
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]} > 0)) || return 0
    say "installing ${missing[*]}"
    packages_changed=yes
    # One unreachable source must not stop us: the install below tells whether it mattered.
    as_root apt-get update -qq </dev/null >&2 || true
    if ! as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends -o DPkg::Lock::Timeout=120 "${missing[@]}" </dev/null >&2; then
        say "could not install them. As root, run: apt-get install ${missing[*]}"
        return 1
    fi
}

name_requirements() {
    say "SerialGlow needs a C++20 compiler, CMake 3.22, Ninja, and Qt 6.4 or later with Widgets, Network and SerialPort"
    say "(Debian 12 and 13 have these). Optional: Qt Multimedia, avra, and avr-gcc with avr-libc."
}

building="building; this can take a few minutes"

# Passes a build's log on, and speaks up once if it shows work: silence would look like a hang.
announce_compiling() {
    local line announced=
    while IFS= read -r line; do
        if [[ -z $announced && $line == *Building* ]]; then
            say "$building"
            announced=yes
        fi
        printf '%s\n' "$line"
    done
}

# Changes when an optional part is installed, also by hand: CMake must then look for it again.
optional_parts() {
    command -v avr-gcc || true
    ! has_apt || missing_packages "${wanted_packages[@]}"
}

# build FOLDER TARGET [CMAKE_OPTION]...   Quiet when there is nothing to do.
build() {
    local folder=$root/$1 target=$2 log parts
    shift 2
    parts=$(optional_parts)
    if [[ ! -f $folder/.configured || $(<"$folder/.configured") != "$parts" || -n ${packages_changed:-} ]] || (($# > 0)); then
        local first_time=()
        [[ -f $folder/CMakeCache.txt ]] || first_time=(-G Ninja -DCMAKE_UNITY_BUILD=ON)
        if ! log=$(cmake -S "$root" -B "$folder" "${first_time[@]}" -DCMAKE_BUILD_TYPE=Release "$@" 2>&1); then
            printf '%s\n' "$log" >&2
            name_requirements
            return 1
        fi
        printf '%s\n' "$parts" >"$folder/.configured"
    fi
    if [[ -t 2 && ! -x $folder/serialglow ]]; then
        say "$building"
        cmake --build "$folder" --target "$target" >&2
        return
    fi
    if ! log=$(cmake --build "$folder" --target "$target" 2>&1 | announce_compiling); then
        printf '%s\n' "$log" >&2
        return 1
    fi
}
