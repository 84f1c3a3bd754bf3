# shellcheck shell=bash
# Starts and stops a controller. It runs in a copy of the distribution, so that its configuration outlives a build.

BOOT_SECONDS=300

# setting FILE KEY
setting() {
    sed -n "s/^$2 *= *//p" "$CONTROLLER/etc/$1" | tail -n 1
}

# Prints the process ID, and fails if the controller is not running.
controller_pid() {
    local pid
    pid=$(cat "$CONTROLLER/run.pid" 2>/dev/null) && [[ $(ps -ww -o args= -p "$pid") == *"$CONTROLLER"* ]] && echo "$pid"
}

# require_free ADDRESS PORT FILE
require_free() {
    if (: <>"/dev/tcp/${1/#0.0.0.0/127.0.0.1}/$2") 2>/dev/null; then
        fail "port $2 is busy. Stop the program that listens there (ss -ltnp names it)," \
            "or change the port in $CONTROLLER/$3"
    fi
}

# takes_instances ADDRESS PORT. Bash makes the request, because curl may be missing.
takes_instances() (
    local path=/rests/data/openconfig-network-instance:network-instances/network-instance=global-bgp status
    exec 3<>"/dev/tcp/$1/$2" || exit
    printf 'GET %s?depth=1 HTTP/1.0\r\nAuthorization: Basic %s\r\n\r\n' \
        "$path" "$(printf %s "${RESTCONF_LOGIN:-admin:admin}" | base64 | tr -d '\n')" >&3
    read -r -t 10 _ status _ <&3 && [[ $status == 200 ]]
) 2>/dev/null

copy_distribution() {
    if [[ ! -d $CONTROLLER ]]; then
        cp -R "$ASSEMBLY" "$CONTROLLER"
    elif [[ $BUILD_STAMP -nt $CONTROLLER/system ]]; then
        echo "$CONTROLLER is from an earlier build. Delete it, with its configuration, to run the latest." >&2
    fi
}

start_controller() {
    local address http bgp deadline
    ! controller_pid >/dev/null || fail "the controller is already running"
    build_if_needed
    copy_distribution

    address=$(setting custom.system.properties management.address)
    http=$(setting org.ops4j.pax.web.cfg org.osgi.service.http.port)
    bgp=$(setting org.opendaylight.bgp.listener.cfg port)
    require_free "$address" "$http" etc/org.ops4j.pax.web.cfg
    require_free "$address" "$(setting org.apache.karaf.shell.cfg sshPort)" etc/org.apache.karaf.shell.cfg
    require_free "$address" "$(setting org.opendaylight.netconf.ssh.cfg portNumber)" etc/org.opendaylight.netconf.ssh.cfg
    require_free "$(setting org.opendaylight.bgp.listener.cfg address)" "$bgp" etc/org.opendaylight.bgp.listener.cfg

    KARAF_EXEC='exec' nohup "$CONTROLLER/bin/karaf" server </dev/null >"$CONTROLLER/console.log" 2>&1 &
    echo $! >"$CONTROLLER/run.pid"
    deadline=$((SECONDS + BOOT_SECONDS))
    printf 'Starting the controller '
    until takes_instances "$address" "$http"; do
        kill -0 $! 2>/dev/null || fail "the controller ended; see $CONTROLLER/console.log"
        ((SECONDS < deadline)) || fail "RESTCONF does not answer; see $CONTROLLER/data/log/karaf.log." \
            "If you changed the password, set RESTCONF_LOGIN=user:password."
        printf .
        sleep 2
    done
    cat <<END

RESTCONF  http://$address:$http/rests
BGP       port $bgp
Console   $CONTROLLER/bin/client
Log       $CONTROLLER/data/log/karaf.log
END
}

stop_controller() {
    local pid deadline=$((SECONDS + 60))
    if ! pid=$(controller_pid); then
        echo "The controller is not running"
        return
    fi
    kill "$pid"
    while controller_pid >/dev/null; do
        ((SECONDS < deadline)) || kill -KILL "$pid"
        sleep 1
    done
    echo "Stopped"
}
