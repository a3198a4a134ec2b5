#!/usr/bin/env bash
# Runs a server, a node on each machine and one solve inside a Slurm allocation:
#
#   sbatch --nodes 8 --exclusive --time 4:00:00 deploy/slurm.sbatch problem.txt --time-limit 14000
#
# The arguments are those of `islecover solve`. islecover and nats-server must be on the PATH, and the current folder
# on a shared file system. The result goes to islecover-JOB.json, even if Slurm ends the job. A job that is requeued
# continues from islecover-JOB.checkpoint. These variables are optional:
#
#   CHECKPOINT   another checkpoint file, such as that of an earlier job
#   HEAD         the first machine's address on the network to use; by default its host name, and all its addresses
#
#SBATCH --job-name=islecover
#SBATCH --ntasks-per-node=1
#SBATCH --requeue
#SBATCH --no-kill
#SBATCH --open-mode=append
set -euo pipefail

fail() {
  echo "slurm.sbatch: $1" >&2
  exit 1
}

# Debian puts the server in /usr/sbin.
PATH=$PATH:/usr/sbin
[[ -n ${SLURM_JOB_ID:-} && $# -gt 0 ]] || fail 'usage: sbatch [flags of sbatch] slurm.sbatch FILE [flags of solve]'
for program in islecover nats-server; do command -v $program >/dev/null || fail "$program is not on the PATH"; done

folder=$(mktemp -d)
clean_up() {
  set +e
  # A signal to srun itself would kill the nodes. This one lets them stop.
  if [[ -n ${step:-} ]]; then scancel --quiet --signal TERM "$SLURM_JOB_ID" && wait "$step"; fi
  kill "${server:-}" "${step:-}" 2>/dev/null
  wait
  rm -rf "$folder"
}
trap clean_up EXIT
# Slurm signals every process of the job. With this trap the shell waits while the solve saves its run.
trap 'unset step; exit 143' TERM

# The token travels in the environment, which other users cannot read. Settings for another cluster must not.
unset "${!NATS_@}"
NATS_TOKEN=$(od -An -N24 -tx1 /dev/urandom | tr -d ' \n')
echo "authorization { token: \"$NATS_TOKEN\" }" >"$folder/server.conf"
nats-server -a "${HEAD:-0.0.0.0}" -p -1 -c "$folder/server.conf" -l "$folder/server.log" &
server=$!
until grep -qs 'Server is ready' "$folder/server.log"; do
  kill -0 "$server" 2>/dev/null || fail "the server did not start: $(cat "$folder/server.log")"
  sleep 0.1
done
NATS_URL=nats://${HEAD:-$(hostname)}:$(sed -n 's/.*client connections on .*://p' "$folder/server.log")
export NATS_URL NATS_TOKEN

# shellcheck disable=SC2016 # Each machine counts its own share of the allocation.
srun --whole --ntasks "$SLURM_JOB_NUM_NODES" --ntasks-per-node 1 --no-kill --kill-on-bad-exit=0 --wait 0 \
  sh -c 'exec islecover node --threads "$SLURM_CPUS_ON_NODE"' </dev/null &
step=$!
for ((;;)); do
  nodes=$(islecover nodes --json)
  [[ $nodes == '[]' ]] || break
  kill -0 "$step" 2>/dev/null || fail 'no node started'
done

name=islecover-$SLURM_JOB_ID
islecover solve --nats "$NATS_URL" --threads 0 --checkpoint "${CHECKPOINT:-$name.checkpoint}" --output "$name.json" "$@"
