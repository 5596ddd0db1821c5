#!/usr/bin/env bash
# Install the oldest version of each dependency that pyproject.toml allows, and run the tests that go through them.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"${PYTHON:-python3}" -m venv "$work/tools"
"$work/tools/bin/python" -m pip install --quiet uv
uv="$work/tools/bin/uv"
"$uv" venv --quiet --python "$work/tools/bin/python" "$work/lowest"
export VIRTUAL_ENV="$work/lowest"

"$uv" pip compile --quiet --resolution lowest-direct --no-deps --no-header --no-annotate \
    --extra aas --extra cluster --extra web pyproject.toml | tee "$work/lowest.txt"
rm -rf build/lib
"$uv" pip install --quiet --compile-bytecode --constraint "$work/lowest.txt" ".[dev]"

tests=(
    tests/core/inputs tests/core/job/test_jobfile.py tests/core/cli tests/core/host tests/core/batches
    tests/released tests/plugins/web tests/plugins/formats/test_same_bytes.py
)
"$work/lowest/bin/python" -m pytest --quiet "${@:-${tests[@]}}"
