#!/bin/bash
# A wheel that is built from the source archive works in a fresh environment, away from the source.
# shellcheck source=tests/commands/common.sh
. "$(dirname "$0")/common.sh"

export PYTHONDONTWRITEBYTECODE=1
THINTRACE_BUILD=$build THINTRACE_LIBRARY=$build/engine/libthintrace.so PYTHONPATH=$root/python \
    /usr/bin/python3 "$root/tests/python/test_package.py"

mkdir source
cp -r "$root"/{pyproject.toml,CMakeLists.txt,python,engine,scripts,docs} source/
CMAKE_BUILD_TYPE=Debug /usr/bin/python3 -m build --no-isolation --outdir made source >log 2>&1 || fail "$(tail -n 30 log)"
rm -r source
/usr/bin/python3 -m venv --system-site-packages fresh
fresh/bin/pip install --quiet --no-index made/thintrace-*-py3-none-linux_*.whl
same "$(fresh/bin/python -c 'import thintrace as t; print("thintrace", t.__version__, t.align("kitten", "sitting").value)')" \
    "$(thintrace --version) 3"
[[ -s made/thintrace-$(thintrace --version | cut -d' ' -f2).tar.gz ]]
