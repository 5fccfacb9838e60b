#!/bin/sh
# The command line of the Linux package. It needs no display. After "--", Chromium takes no argument for its own.
# Chromium's sandbox refuses root, and has nothing to guard here, since a command loads no page.
program="$(dirname "$(readlink -f "$0")")/../headroom"
exec "$program" --ozone-platform=headless --no-sandbox --no-zygote --log-level=3 --command-line -- "$@"
