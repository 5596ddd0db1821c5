#!/bin/sh
# Installs the Tryton server that tests/plugins/plm/test_tryton.py publishes to, and sets up an empty database.
# The tests start the server themselves, on loopback and on a copy of that database.
# Tryton is under the GPL and only a test server here, so it gets an environment of its own.
set -eu

home=${BALLSCREW_TEST_TRYTON:-$(cd "$(dirname "$0")/.." && pwd)/.venv-tryton}
if [ -f "$home/ready" ]; then
    exit 0
fi

"${PYTHON:-python3}" -m venv "$home"
"$home/bin/python" -m pip install --quiet "trytond~=8.2.1" "trytond-product~=8.2.0" "trytond-production~=8.2.0"

mkdir -p "$home/data"
: >"$home/data/plm.sqlite"
"$home/bin/python" -c "import secrets; print(secrets.token_urlsafe(18))" >"$home/password"
printf '[database]\nuri = sqlite://\npath = %s\n' "$home/data" >"$home/setup.conf"
TRYTONPASSFILE="$home/password" "$home/bin/trytond-admin" -c "$home/setup.conf" -d plm \
    -u production --activate-dependencies --email admin@example.com
touch "$home/ready"
