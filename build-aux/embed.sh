#!/bin/sh
# embed.sh FILE NAME: prints a C string that holds the OpenCL source FILE, which the device
# compiler's messages will call NAME. Bytes are listed, as C limits the length of a literal.
# embed.sh FILE: prints the list of its bytes alone.
set -eu

list_bytes() {
    od -An -v -to1 | sed "s/ \([0-7][0-7]*\)/'\\\\\1',/g"
}

if [ $# -eq 1 ]; then
    list_bytes <"$1"
    exit
fi

printf 'static const char %s_cl[] = {\n' "$(basename "$2" .cl)"
{
    printf '#line 1 "%s"\n' "$2"
    cat "$1"
} | list_bytes
printf '0};\n'
