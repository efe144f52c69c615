#!/bin/sh
# Usage: peer-packages.sh BUILD
# Lists the versions of the packaged peers that are installed, and of a WFA2-lib that was built here.
own=$(sed -n 's/^WFA2:[A-Z]*=//p' "$1/CMakeCache.txt")
# shellcheck disable=SC2016 # dpkg-query expands these
dpkg-query -W -f '{"package":"${Package}","version":"${source:Upstream-Version}"}\n' \
    libedlib-dev libwfa2-dev libparasail-dev libfst-tools abpoa || [ $? = 1 ]
[ -z "$own" ] || printf '{"package":"libwfa2-dev","version":"%s","built":true}\n' "$(tr -d 'v\n' <"$own/VERSION")"
