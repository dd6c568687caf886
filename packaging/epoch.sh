#!/bin/sh
# For the packaging scripts to source: the date of every packed file, so that packages are reproducible.
: "${SOURCE_DATE_EPOCH:=$(git log -1 --format=%ct 2>/dev/null || date -r Makefile +%s)}"
export SOURCE_DATE_EPOCH
