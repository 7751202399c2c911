#!/bin/sh
# embed.sh FILE NAME: prints a C string that holds the OpenCL source FILE, which the device
# compiler's messages will call NAME. Bytes are listed, as C limits the length of a literal.
set -eu

printf 'static const char %s_cl[] = {\n' "$(basename "$2" .cl)"
{
    printf '#line 1 "%s"\n' "$2"
    cat "$1"
} | od -An -v -to1 | sed "s/ \([0-7][0-7]*\)/'\\\\\1',/g"
printf '0};\n'
