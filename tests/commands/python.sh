#!/bin/bash
# A wheel that is built from the source archive works in a fresh environment, away from the source.
# shellcheck source=tests/commands/common.sh
. "$(dirname "$0")/common.sh"

export PYTHONDONTWRITEBYTECODE=1
in_checkout() {
    THINTRACE_BUILD=$build THINTRACE_LIBRARY=$build/engine/libthintrace.so PYTHONPATH=$root/python /usr/bin/python3 "$@"
}
in_checkout "$root/tests/python/test_package.py"
in_checkout "$root/tests/python/test_doors.py"
in_checkout "$root/tests/python/test_inputs.py"
in_checkout "$root/tests/fixtures/v2/client.py" "$root"/tests/fixtures/v2/*.dag | diff - "$root/tests/fixtures/v2/client.py.txt"

mkdir source
cp -r "$root"/{pyproject.toml,CMakeLists.txt,python,engine,scripts,docs} source/
CMAKE_BUILD_TYPE=Debug /usr/bin/python3 -m build --no-isolation --outdir made source >log 2>&1 || fail "$(tail -n 30 log)"
/usr/bin/python3 -m venv --system-site-packages fresh
# An editable install finds its library. This one has no kernels, and says so once.
CMAKE_BUILD_TYPE=Debug CFLAGS=-DTHINTRACE_NO_VECTORS fresh/bin/pip install --quiet --no-index --no-build-isolation -e ./source
exits 0 "Note: this build has no vector kernels" fresh/bin/python -W always -c 'import thintrace as t; print(t.align("ab", "b").value + t.align("", "b").value)'
same "$(<out) $(grep -c Note: err)" "2 1"
fresh/bin/pip uninstall --quiet --yes thintrace
rm -r source
fresh/bin/pip install --quiet --no-index made/thintrace-*-py3-none-linux_*.whl
same "$(fresh/bin/python -c 'import thintrace as t; print("thintrace", t.__version__, t.align("kitten", "sitting").value)')" \
    "$(thintrace --version) 3"
[[ -s made/thintrace-$(thintrace --version | cut -d' ' -f2).tar.gz ]]
