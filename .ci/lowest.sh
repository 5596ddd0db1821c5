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

# lowest WHAT EXTRAS...: install WHAT, holding our dependencies and those of the extras at their lowest.
lowest() {
    "$uv" pip compile --quiet --resolution lowest-direct --no-header --annotation-style line "${@:2}" pyproject.toml |
        grep 'ballscrew (pyproject.toml)' | cut -d ' ' -f 1 | tee "$work/lowest.txt" | xargs
    rm -rf build/lib
    "$uv" pip install --quiet --constraint "$work/lowest.txt" "$1" pytest hypothesis jsonschema packaging pint selenium trimesh xlwt
}
pytest=("$work/lowest/bin/python" -m pytest --quiet --disable-warnings --durations 3)

lowest .
"${pytest[@]}" tests/core/inputs tests/core/job/test_jobfile.py tests/core/batches/test_table.py tests/core/cli \
    tests/core/host/test_hooks.py tests/released/test_format_1.py -k "not round_trip or aok-handling"
"$work/lowest/bin/ballscrew" export examples/aok-handling.toml -o "$work/out" --format all
"$work/lowest/bin/ballscrew" verify "$work/out/aok-handling"

# An extra may need more of a library than we do: NiceGUI does of pydantic.
lowest ".[aas,cluster,web]" --extra aas --extra cluster --extra web
"${pytest[@]}" tests/core/batches/test_cluster.py tests/plugins/web/test_routes.py \
    tests/plugins/web/test_page.py::test_from_the_axis_to_the_bundle \
    tests/core/batches/test_runner.py::test_a_cluster_without_a_shared_disk_gives_the_same_bytes
"$work/lowest/bin/ballscrew" export examples/aok-handling.toml -o "$work/out" --format aas
