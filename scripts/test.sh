# shellcheck shell=bash
# Installs what the tests need, then runs the linters and the tests.

PACKAGES=(bgpdump bird2 curl exabgp frr gobgpd graphviz jq procps python3-ncclient shellcheck unzip)

install_packages() {
    local package missing=() install
    command -v dpkg-query >/dev/null || fail "the tests need Debian's packages ${PACKAGES[*]} and libyang-tools"
    for package in "${PACKAGES[@]}"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    # This name leads to the right package on every release; libyang2-tools and libyang3-tools do not.
    command -v yanglint >/dev/null || missing+=(libyang-tools)
    ((${#missing[@]} > 0)) || return 0

    install=(apt-get install --yes --no-install-recommends "${missing[@]}")
    ((EUID == 0)) || fail "packages are missing. Install them with:"$'\n'"  sudo apt-get update && sudo ${install[*]}"
    apt-get update --quiet
    DEBIAN_FRONTEND=noninteractive "${install[@]}"
}

lint_scripts() {
    (cd "$ROOT" && shellcheck --external-sources run .ci/run scripts/*.sh karaf-distribution/src/main/assembly/bin/*)
}

# The modules that ours import come out of the built distribution.
lint_yang() {
    local imports=$ROOT/target/yang-imports jar
    mkdir -p "$imports"
    while read -r jar; do
        # Status 11: this jar has no modules.
        unzip -qoj "$jar" 'META-INF/yang/*' -d "$imports" 2>/dev/null || (($? == 11))
    done < <(find "$ASSEMBLY"/system/org/opendaylight/{bgpcep,mdsal} -name '*.jar')
    # OpenConfig's 2015 module has an escape that OpenDaylight accepts and libyang does not.
    sed -i 's/\\\./\\\\./g' "$imports"/openconfig-network-instance-types@*.yang
    # The warnings, too, are about OpenConfig's modules.
    yanglint --path "$imports" --path "$ROOT/yang/src/main/yang" "$ROOT"/yang/src/main/yang/*.yang 2>&1 |
        sed '/^libyang warn/d'
}

run_tests() {
    local lint=true
    [[ " $* " != *" -Dlint=false "* ]] || lint=false
    use_jdk
    install_packages
    if $lint; then lint_scripts; fi
    maven -Dlint=$lint clean verify "$@"
    if $lint; then lint_yang; fi
}
