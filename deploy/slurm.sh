#!/usr/bin/env bash
# Submits a run of jdmnull to Slurm: a job array with a task for each shard, and
# a job that merges them once all have ended. It prints the two job ids.
#
#   deploy/slurm.sh SHARDS DIR sample|compare SOURCE --seed SEED [flags] [-- merge flags]
#
# DIR must be on a file system that the nodes share. After a failure, submit the
# same line again: it keeps the samples that are stored. To run only some of the
# shards, add their numbers to SHARD_OPTIONS, as in --array=1,3.
#
#   JDMNULL        the command, as the nodes reach it (default: jdmnull on the PATH)
#   SHARD_OPTIONS  more options of sbatch for the shards, such as "-c 8 --mem=16G -t 2:00:00"
#   MERGE_OPTIONS  the same for the merge
set -euo pipefail

fail() {
	echo "$0: $*" >&2
	exit 2
}

[[ $# -ge 4 && $1 =~ ^[1-9][0-9]*$ && $3 =~ ^(sample|compare)$ ]] ||
	fail "usage: $0 SHARDS DIR sample|compare SOURCE --seed SEED [flags] [-- merge flags]"
shards=$1 folder=$2
shift 2
run=()
while [[ $# -gt 0 && $1 != -- ]]; do
	run+=("$1")
	shift
done
[[ $# -eq 0 ]] || shift
[[ " ${run[*]} " =~ \ --?seed[\ =] ]] || fail "give --seed: the shards must share one"
! grep -qs '"complete": true' "$folder/manifest.json" || fail "$folder holds a complete run: give another folder"
jdmnull=$(command -v "${JDMNULL:-jdmnull}") || fail "there is no ${JDMNULL:-jdmnull}: install it, or set JDMNULL to its path"
read -ra shard_options <<<"${SHARD_OPTIONS:-}"
read -ra merge_options <<<"${MERGE_OPTIONS:-}"

# submit OPTIONS... -- ARGUMENTS... hands the arguments to a job as they are, so
# that no shell reads them again.
submit() {
	local options=() id
	while [[ $1 != -- ]]; do
		options+=("$1")
		shift
	done
	shift
	id=$(printf '#!/bin/sh\n"$@"\n' | sbatch --parsable "${options[@]}" /dev/stdin "$jdmnull" "$@") || return
	echo "${id%%;*}"
}

export JDMNULL_SHARDS=$shards
# --resume is what lets a task that is requeued go on where it was.
array=$(submit --job-name=jdmnull --array="0-$((shards - 1))" --requeue --open-mode=append \
	--output=jdmnull-%A-%a.log "${shard_options[@]}" -- "${run[@]}" --shard auto --resume --out "$folder")
# Not afterok: Slurm never grants that once a task has failed, even if it was
# requeued and then succeeded. The merge checks the shards itself.
merge=$(submit --job-name=jdmnull-merge --dependency="afterany:$array" \
	--output="jdmnull-$array-results.txt" --error="jdmnull-$array-merge.log" "${merge_options[@]}" -- merge "$folder" "$@")
echo "$array $merge"
