# Sums gcov's summaries over the C files of lib/.
/^File / { file = substr($2, 2, length($2) - 2) }
/^Lines executed/ && file ~ /^lib\/.*\.c$/ {
    percent = substr($2, 10) + 0
    printf "%6.1f%%  %s\n", percent, file
    run += percent * $4 / 100
    lines += $4
    file = ""
}
END {
    printf "%6.1f%%  of the %d lines of lib/\n", 100 * run / lines, lines
    exit run < 0.95 * lines
}
