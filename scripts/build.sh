# shellcheck shell=bash
# Finds the JDK, builds when the sources have changed, and starts the programs in it/.

# shellcheck disable=SC2034 # the other scripts use it
ASSEMBLY=$ROOT/karaf-distribution/target/assembly
CLASS_PATH_FILE=$ROOT/it/target/classpath
BUILD_STAMP=$ROOT/karaf-distribution/target/built

fail() {
    echo "run: $*" >&2
    exit 1
}

no_arguments() {
    (($# == 0)) || fail "unexpected argument '$1'"
}

# Sets JAVA_HOME to a JDK 17: the one it names already, the one on the path, or one that the system has installed.
use_jdk() {
    local on_path home
    on_path=$(readlink -f "$(command -v javac)" 2>/dev/null || true)
    for home in "${JAVA_HOME:-}" "${on_path%/bin/javac}" /usr/lib/jvm/*; do
        if [[ -x $home/bin/javac ]] && grep -qs '^JAVA_VERSION="17[."]' "$home/release"; then
            [[ ${JAVA_HOME:-$home} == "$home" ]] || echo "$JAVA_HOME is not a JDK 17; using $home" >&2
            export JAVA_HOME=$home
            return
        fi
    done
    fail "OpenDaylight Calcium needs JDK 17, and there is none in JAVA_HOME, on the path or in /usr/lib/jvm." \
        "Install one (Debian 12: apt-get install openjdk-17-jdk-headless) and set JAVA_HOME."
}

maven() {
    command -v mvn >/dev/null || fail "Maven 3.8.3 or newer is missing (Debian: apt-get install maven)"
    mvn --batch-mode --no-transfer-progress --file "$ROOT/pom.xml" "$@"
}

is_built() {
    [[ -f $BUILD_STAMP && -f $CLASS_PATH_FILE ]] &&
        [[ -z $(find "$ROOT"/pom.xml "$ROOT"/*/pom.xml "$ROOT"/*/src/main -newer "$BUILD_STAMP" -print -quit) ]]
}

# Progress goes to standard error, which leaves standard output to the command. Options go to Maven.
# shellcheck disable=SC2120 # the other scripts pass some
build() {
    local log=$ROOT/target/build.log
    mkdir -p "$ROOT/target"
    echo "Building. The first build downloads OpenDaylight and takes a few minutes." >&2
    maven -Dmaven.test.skip package "$@" | tee "$log" |
        sed -nu 's/^\[INFO\] Building \(BGP Confederation.*\)/  \1/p' >&2 ||
        fail "the build failed; see $log"$'\n'"$(grep -m 5 '^\[ERROR\]' "$log")"
}

build_if_needed() {
    use_jdk
    is_built && return
    # shellcheck disable=SC2119 # no options: all modules
    build
    touch "$BUILD_STAMP"
}

# run_main CLASS [ARGUMENT...], where CLASS is named from the package org.opendaylight.bgp.confederation.it
run_main() {
    build_if_needed
    exec "$JAVA_HOME/bin/java" -Dproject.root="$ROOT" -cp "$ROOT/it/target/classes:$(<"$CLASS_PATH_FILE")" \
        "org.opendaylight.bgp.confederation.it.$1" "${@:2}"
}
