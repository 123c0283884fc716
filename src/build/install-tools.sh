#!/bin/sh
# Makes sure that the build's tools are there. It is shell, since it runs before they are.
set -eu

# For `npm install --global git+URL`, npm (11.21 too) builds in a temporary clone but passes --global on to that step too. That step
# then installs no tools, and swaps the half-installed package for a link to the clone, soon deleted. Swap it back.
swapped=
case ${npm_config_global-}:$PWD in
  true:*/_cacache/tmp/git-clone*)
    modules=$npm_config_prefix/lib/node_modules
    installed=$modules/$npm_package_name
    if [ -L "$installed" ]; then
      swapped=yes
      rm "$installed"
      set -- "$modules/.$npm_package_name"-*
      if [ -d "$1" ]; then mv "$1" "$installed"; else mkdir "$installed"; fi
    fi
    ;;
esac

[ -x node_modules/.bin/tsx ] || npm ci --include=dev --ignore-scripts --global=false --prefix .

# Files of dependencies that npm unpacked while the link existed are silently lost, so copy a complete set over them.
if [ -n "$swapped" ]; then
  whole=$(mktemp -d)
  trap 'rm -rf "$whole"' EXIT
  node -p 'JSON.stringify({ dependencies: require("./package.json").dependencies })' > "$whole/package.json"
  npm install --ignore-scripts --no-bin-links --global=false --prefix "$whole"
  rm -f "$whole/node_modules/.package-lock.json"
  cp -R "$whole/node_modules" "$installed/"
fi
