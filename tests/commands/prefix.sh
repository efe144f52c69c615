#!/bin/bash
# Without root: the build takes its libraries from a prefix, refuses those that are too old, and
# benchmarks with the tools on the PATH.
# shellcheck source=tests/commands/common.sh
. "$(dirname "$0")/common.sh"

mkdir -p prefix/{include,lib}
cp /usr/include/{xxhash,jansson,jansson_config}.h prefix/include/
cp -P "$(dirname "$(cc -print-file-name=libjansson.so)")"/libjansson.so* prefix/lib/
cp /usr/include/{zlib,zconf,utf8proc}.h prefix/include/
cp -P "$(dirname "$(cc -print-file-name=libutf8proc.so)")"/libutf8proc.so* prefix/lib/
# As conda's does, this compiler has its own system headers, and those lack Debian's parasail.
mkdir headers
ln -s /usr/include/* headers/
rm headers/parasail*
printf '#!/bin/sh\nexec cc -nostdinc -idirafter "%s" -idirafter "%s" -idirafter "%s" "$@"\n' \
    "$(cc -print-file-name=include)" "$PWD/headers/$(cc -print-multiarch)" "$PWD/headers" >own-cc
chmod +x own-cc
export CC=$PWD/own-cc CMAKE_PREFIX_PATH=$PWD/prefix CMAKE_BUILD_TYPE=Debug CFLAGS=-DTHINTRACE_NO_VECTORS
env -u MAKEFLAGS make -C "$root" NO_INSTALL=1 BUILD="$PWD/made" >log 2>&1 || fail "$(tail log)"
[[ $(ldd made/thintrace) == *"$PWD/prefix/lib/libjansson"* ]]
grep -q "XXHASH_INCLUDE_DIR.*=$PWD/prefix/include" made/CMakeCache.txt
[[ $(made/thintrace --version) == *"no vector kernels"* && $(thintrace --version) != *kernels* ]]
made/thintrace bench "$root/configs/small.json" --filter 'length=10000 ' >log 2>&1 || fail "$(tail log)"
holds 'length > 1 and all(.status == "ok")' results/local/small/results.jsonl

# The prefix's utf8proc is only shared, so a static link of our library must name it.
cmake --install made --prefix "$PWD/installed" >/dev/null
find installed -name 'libthintrace.so*' -delete
read -ra flags < <(pkg-config --static --cflags --libs "$(find installed -name thintrace.pc)")
[[ " ${flags[*]} " == *" -lutf8proc "* ]]
cc "$root/examples/seam.c" "${flags[@]}" -o seam
same "$(./seam | tail -n 1)" "energy 3000"

sed -i 's/\(define JANSSON_MINOR_VERSION\) .*/\1 7/' prefix/include/jansson.h
exits 1 "2.13" cmake -S "$root" -B made --log-level=ERROR
sed -i 's/\(define XXH_VERSION_MINOR\) .*/\1 6/' prefix/include/xxhash.h
exits 1 "xxHash" cmake -S "$root" -B made --log-level=ERROR
