#!/bin/bash
# What is installed works from anywhere, and outside programs build against it in each way.
# shellcheck source=tests/commands/common.sh
. "$(dirname "$0")/common.sh"

export LC_ALL=C
cpack --config "$build/CPackConfig.cmake" -B deb >/dev/null
depends=$(dpkg-deb --field deb/*.deb Depends)
for package in libjansson zlib1g hyperfine valgrind gnuplot; do [[ $depends == *$package* ]]; done
dpkg-deb -x deb/*.deb unpacked
[[ -x unpacked/usr/bin/thintrace && -s unpacked/usr/share/bash-completion/completions/thintrace ]]

cmake --install "$build" --prefix "$PWD/first" >/dev/null
mv first prefix
prefix=$PWD/prefix
libraries=$(dirname "$(find "$prefix" -name libthintrace.a)")
public=$(cat "$prefix"/include/*.h | sed -n 's/^TT_API [^(]*\(tt_[a-z_]*\)(.*/\1/p' | LC_ALL=C sort | xargs)
for released in tt_close tt_define tt_open tt_solve tt_version; do [[ " $public " == *" $released "* ]]; done
same "$(nm -D --defined-only "$libraries/libthintrace.so" | awk '{ print $3 }' | xargs)" "$public"
same "$(nm -g --defined-only "$libraries/libthintrace.a" | awk 'NF == 3 { print $3 }' | xargs)" "$public"
# The library never prints or exits, and has no variables of its own.
if nm -u "$libraries/libthintrace.a" | grep -wE '_?exit|abort|f?printf|f?puts|fwrite|stderr'; then fail "it prints or exits"; fi
same "$(size -A "$libraries/libthintrace.a" | awk '$1 == ".data" || $1 == ".bss" { total += $2 } END { print total + 0 }')" 0

mkdir empty
(cd empty && "$prefix/bin/thintrace" bench small --filter 'length=10000 ' >/dev/null 2>&1)
[[ -s empty/results/local/small/report.html && -s empty/results/local/small/plots/heap-against-length.png ]]
# The package has no sequences, so `quick` says that it leaves those out.
(cd empty && exits 0 "note: mitochondria is left out, because the file" "$prefix/bin/thintrace" bench quick --instances "compact grid" --algorithms naive)
holds 'length > 0 and all(.status == "ok")' empty/results/local/quick/results.jsonl
# Every config that a release could run by its name still runs so, without the peers that the build has.
for name in budgets divergence headline large problems scaling sums sweeps widths; do
    (cd empty && PATH=${PATH#"$build:"} "$prefix/bin/thintrace" bench "$name" --dry-run 2>&1) | grep -E '^[1-9][0-9]* runs, of which' >/dev/null ||
        fail "$name does not run by name"
done

mkdir outside
cp "$root/examples/seam.c" outside/
cat >outside/user.cpp <<'END'
#include <thintrace.h>
int main() {
    tt_problem problem = TT_PROBLEM_INIT;
    problem.vertices = 5;
    problem.width = problem.max_degree = 1;
    problem.predecessors = [](void *, int64_t vertex, tt_edge *edges) -> int64_t {
        edges[0] = {vertex - 1, {2}};
        return vertex > 0;
    };
    tt_dag *dag;
    tt_result result = TT_RESULT_INIT;
    return tt_define(&problem, &dag, nullptr) || tt_solve(dag, nullptr, &result, nullptr) || result.value.integer != 8;
}
END
cat >outside/CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.21)
project(outside C CXX)
if(SOURCE)
  include(FetchContent)
  FetchContent_Declare(thintrace SOURCE_DIR ${SOURCE})
  FetchContent_MakeAvailable(thintrace)
else()
  find_package(thintrace 1 REQUIRED)
endif()
add_executable(seam seam.c)
add_executable(user user.cpp)
target_link_libraries(seam thintrace::thintrace)
target_link_libraries(user thintrace::static)
END
works() {
    same "$(LD_LIBRARY_PATH=$libraries "$1/seam" | tail -n 1)" "energy 3000"
    LD_LIBRARY_PATH=$libraries "$1/user"
}
read -ra flags < <(PKG_CONFIG_PATH=$libraries/pkgconfig pkg-config --cflags --libs thintrace)
cc -std=c11 -Wall -Wextra -pedantic -Werror outside/seam.c "${flags[@]}" -o seam
c++ -std=c++11 -Wall -Wextra -pedantic -Werror outside/user.cpp "${flags[@]}" -o user
works .
# A program written for a release gets the same results from this library, whether it was compiled
# against that release's headers or is compiled again against these.
for release in "$root"/tests/fixtures/v*; do
    cp "$release/client.c" .
    for headers in "$release" "$prefix/include"; do
        cc -std=c11 -I "$headers" client.c -L "$libraries" -lthintrace -o client
        (cd "$release" && LD_LIBRARY_PATH=$libraries "$scratch/client" ./*.dag) | diff - "$release/client.txt"
    done
done
for header in "$prefix"/include/*.h; do c++ -std=c++11 -Wall -Wextra -pedantic -Werror -fsyntax-only -x c++ "$header"; done
cmake -S outside -B found -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
cmake --build found >/dev/null
works found
cmake -S outside -B fetched -DSOURCE="$root" -DCMAKE_BUILD_TYPE=Debug -DCMAKE_INTERPROCEDURAL_OPTIMIZATION=ON >/dev/null
cmake --build fetched -j 2 >/dev/null
works fetched
if grep -E '^(JANSSON|ZLIB)_' fetched/CMakeCache.txt; then fail "the library alone looked for the program's packages"; fi
