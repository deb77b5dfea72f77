# shellcheck shell=bash disable=SC2154  # Some variables come from build.sh.
# Cross-builds Qt from Debian's source package, into a cache outside the checkout. build.sh sources this.

# The installed Qt lends its moc and rcc, so the source must be of the same version.
qt_version=$(dpkg-query --show --showformat '${source:Upstream-Version}' qt6-base-dev)
qt_version=${qt_version%%+*}
qt_cache=${XDG_CACHE_HOME:-$HOME/.cache}/serialglow/qt-$qt_version-mingw

# What SerialGlow does not use. tabletevent needs a header that Debian leaves out. direct2d must stay, for its fonts.
unused_features=(sql dbus printsupport xml concurrent tabletevent pkg_config jpeg gif vulkan textodfwriter
    tuiotouch graphicsview mdiarea wizard style_windowsvista http ssl schannel dnslookup networklistmanager)

# apt-get, on the source packages of the system's Debian archives. It has lists of its own: the system's stay as they are.
apt_for_sources() {
    local state=$qt_cache/apt
    apt-get -qq -o Dir::Etc::SourceList="$state/sources.list" -o Dir::Etc::SourceParts=/dev/null \
        -o Dir::State::Lists="$state/lists" -o Dir::Cache="$state" -o APT::Sandbox::User="$(id -un)" "$@"
}

list_source_packages() {
    mkdir -p "$qt_cache/apt/lists/partial"
    # shellcheck disable=SC2016  # apt fills these in.
    local format='deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $(REPO_URI) $(RELEASE) main'
    [[ -n $(apt-get indextargets 'Origin: Debian') ]] || as_root apt-get update -qq
    apt-get indextargets --format "$format" 'Origin: Debian' 'Component: main' | sort -u >"$qt_cache/apt/sources.list"
    apt_for_sources update
}

# Leaves Qt's source in $1/source.
unpack_source() {
    [[ ! -d $1/source ]] || return 0
    mkdir -p "$1" && rm -rf "$1/unpacking" &&
        list_source_packages &&
        (cd "$1" && apt_for_sources source --download-only qt6-base && dpkg-source -x qt6-base_*.dsc unpacking) &&
        mv "$1/unpacking" "$1/source"
}

# Installs it in $qt. An interrupted build goes on where it was.
build_qt() {
    local folder=$qt_cache/qt6-base feature options=(-DINPUT_opengl=no)
    # A Qt that was built with other features is built again.
    [[ $(cat "$folder/installed" 2>/dev/null) != "${unused_features[*]}" ]] || return 0
    for feature in "${unused_features[@]}"; do
        options+=("-DFEATURE_$feature=OFF")
    done
    unpack_source "$folder" || return
    say "building Qt for Windows, once, in $qt_cache"
    cmake -S "$folder/source" -B "$folder/build" -G Ninja -DCMAKE_BUILD_TYPE=MinSizeRel -DCMAKE_CXX_FLAGS=-w "${cross_options[@]}" \
        -DCMAKE_INSTALL_PREFIX="$qt" -DCMAKE_STAGING_PREFIX="$qt" "${options[@]}" &&
        cmake --build "$folder/build" --parallel "$(nproc)" &&
        cmake --install "$folder/build" --strip &&
        echo "${unused_features[*]}" >"$folder/installed" && rm -rf "$folder/build"
}
