#!/usr/bin/env bash
# Installs the package into empty folders, from `npm pack` and from a git URL, and uses it as a newcomer would.
# It builds a copy of the work tree, so the tree's own dist/ and node_modules/ stay as they are.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export npm_config_audit=false npm_config_fund=false npm_config_prefer_offline=true npm_config_loglevel=error

copy_work_tree() {
  mkdir "$scratch/source"
  git -C "$root" ls-files -z --cached --others --exclude-standard |
    tar -C "$root" --null --ignore-failed-read -T - -cf - | tar -C "$scratch/source" -xf -
  cd "$scratch/source"
  git init --quiet
  git add .
  git -c user.name=check -c user.email= -c commit.gpgsign=false commit --quiet -m 'Copy the work tree'
}

# Usage: check_install FOLDER PACKAGE
check_install() {
  cp -r "$root/test/package/consumer" "$scratch/$1"
  cd "$scratch/$1"
  echo '{ "private": true, "type": "module" }' >package.json
  npm install "$2"
  "$scratch/source/node_modules/.bin/tsc"
  npx --no-install islecover generate --elements 200 --sets 1000 --density 5 --seed 1 -o problem.txt
  npx --no-install islecover solve problem.txt --threads 2 --rounds 3 --quiet --checkpoint run.checkpoint \
    --report report.html -o cover.json >/dev/null
  npx --no-install islecover verify problem.txt cover.json
  node check.js
  echo "The package works when installed from $1."
}

copy_work_tree
# The README's first command, word for word, sets the copy up.
bash -c "$(grep -m 1 '^npm ci && ' README.md)" | grep ': optimal$'
npm pack --pack-destination "$scratch" >/dev/null
npx publint run --strict "$scratch"/islecover-*.tgz
# CommonJS programs get the ES module through require(), which the tool does not know that Node 20.19 can do.
npx attw --ignore-rules cjs-resolves-to-esm -- "$scratch"/islecover-*.tgz
check_install tarball "$scratch"/islecover-*.tgz
check_install git "git+file://$scratch/source"
