#!/bin/sh
# Makes the three entries beside this script into git repositories under ./entries, as if
# their authors had pushed them, and writes ./league.toml with each at its commit.
set -eu
here=$(dirname "$0")
mkdir entries
tournament suite show league > league.toml
for entry in go python c; do
  cp -R "$here/$entry" "entries/$entry"
  git -C "entries/$entry" init --quiet
  git -C "entries/$entry" add .
  git -C "entries/$entry" -c user.name=example -c user.email=example@example.invalid commit --quiet -m "Enter the league"
  printf '\n[[entrant]]\nsource = "%s"\ncommit = "%s"\n' "entries/$entry" "$(git -C "entries/$entry" rev-parse HEAD)" >> league.toml
done
