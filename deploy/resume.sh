#!/usr/bin/env bash
# Usage: resume.sh STATE_FOLDER ARGUMENTS...
#
# Starts Flink's standalone-job.sh with the arguments, from the newest checkpoint or savepoint under
# the folder. Without high availability a JobManager would start from nothing each time.
set -euo pipefail

state=$1
shift
# Only a complete checkpoint has a _metadata file.
newest=$(find "$state" -name _metadata -printf '%T@ %h\n' | sort -n | tail -n 1 | cut -d ' ' -f 2-)
exec standalone-job.sh start-foreground ${newest:+--fromSavepoint "$newest"} "$@"
