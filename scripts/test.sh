#!/usr/bin/env bash
# Runs all tests. The programs that they call are installed first where apt can, else named.
# Arguments go to `cargo test`, and then the Python tests are left out. After `--python` they go to
# pytest, and the Rust tests are left out.
set -euo pipefail
cd "$(dirname "$0")/.."

# Each program with the Debian package that holds it.
required=(cc:gcc xmllint:libxml2-utils z3:z3 cvc5:cvc5)

missing_packages() {
    for entry in "${required[@]}"; do
        command -v "${entry%%:*}" > /dev/null || echo "${entry#*:}"
    done
    python3 -c 'import ensurepip' 2> /dev/null || echo python3-venv
}

missing=$(missing_packages)
if [ -n "$missing" ] && command -v apt-get > /dev/null; then
    as_root=(env DEBIAN_FRONTEND=noninteractive)
    [ "$(id -u)" -eq 0 ] || as_root=(sudo "${as_root[@]}")
    # shellcheck disable=SC2086 # one word a package
    { "${as_root[@]}" apt-get update -q && "${as_root[@]}" apt-get install -qy $missing; } || true
    missing=$(missing_packages)
fi
if [ -n "$missing" ]; then
    echo "The tests need these packages, which could not be installed: ${missing//$'\n'/ }" >&2
    exit 1
fi

if ! command -v "${CETA:-ceta}" > /dev/null; then
    echo "CeTA is not on PATH and \$CETA is not set: the tests that need it will be SKIPPED." >&2
fi

# The tests meet the module and the commands as a user does: installed from a wheel.
test_python() {
    local venv=$PWD/target/venv
    if ! cmp -s python/requirements.txt "$venv/requirements.txt"; then
        python3 -m venv --clear "$venv" &&
            "$venv/bin/pip" install --quiet --no-compile --requirement python/requirements.txt &&
            cp python/requirements.txt "$venv" || return
    fi
    export PATH=$venv/bin:$PATH
    pip install --quiet --no-build-isolation --force-reinstall --config-settings profile=dev . &&
        pytest "$@"
}

if [ "${1-}" = --python ]; then
    test_python "${@:2}"
elif [ $# -gt 0 ]; then
    cargo test --locked --no-fail-fast "$@"
else
    status=0
    cargo test --locked --no-fail-fast || status=$?
    test_python || status=$?
    exit $status
fi
