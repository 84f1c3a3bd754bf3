# shellcheck shell=bash
# Runs the design checker, which needs neither a controller nor the distribution.

CHECK_PACKAGE=org.opendaylight.bgp.confederation.design
CHECK_LIBRARIES=$ROOT/impl/target/check-classpath

# Maven writes the list of libraries after the jars, so its age is that of the last complete build.
is_checker_built() {
    [[ -f $CHECK_LIBRARIES ]] &&
        [[ -z $(find "$ROOT"/{.,api,impl}/pom.xml "$ROOT"/{api,impl}/src/main -newer "$CHECK_LIBRARIES" -print -quit) ]]
}

checker_class_path() {
    echo "$ROOT/api/target/*:$ROOT/impl/target/*:$(<"$CHECK_LIBRARIES")"
}

check_design() {
    use_jdk
    is_checker_built || build --projects impl --also-make
    # In the C locale Java cannot open a file with an accent in its name.
    LC_ALL=C.UTF-8 exec "$JAVA_HOME/bin/java" -XX:+UseSerialGC -cp "$(checker_class_path)" \
        "$CHECK_PACKAGE.CheckProgram" "$@"
}

# The benchmark shares its designs with the unit tests, so those must be compiled.
time_design_check() {
    use_jdk
    build --projects impl --also-make -Dmaven.test.skip=false -DskipTests
    cd "$ROOT" || exit
    exec "$JAVA_HOME/bin/java" -cp "impl/target/test-classes:$(checker_class_path)" \
        "$CHECK_PACKAGE.DesignBenchmark" "$@"
}
