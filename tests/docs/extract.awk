# Writes the C++ of one Markdown page as source files in `folder`, by the rules in README.md. Compiler errors in them point
# at the page's own lines. The files are:
#
#   NAME.cpp         the page's statements, if they state no result; NAME_LINE.cpp for a block that stands alone
#   NAME.run         the page's statements, if they state a result; any number of these may be joined into one source file
#   NAME_LINE.prints the expected output of the program NAME_LINE.cpp

BEGIN {
    real = "([0-9]+(\\.[0-9]+)?(e[-+]?[0-9]+)?|nan|inf)"
    number = "-?" real "([-+]" real "i|i)?"
    numbers = number "(,? +" number ")*"
}

function fail(message) {
    print FILENAME ":" FNR ": " message
    failed = 1
    exit 1
}

function from_line(line) { return "#line " line " \"" FILENAME "\"\n" }

function add_statements(code) {
    statements = statements "{\n" code
    closers = closers "}"
}

# The name that `code` declares, as in "const auto y = ..." or "Plan<float> plan(...)"; "" if there is none.
function declared_name(code) {
    if (!match(code, /^ *[A-Za-z][A-Za-z0-9_:<>, ]*[ &*][A-Za-z_][A-Za-z0-9_]*( =|[({])/)) return ""
    code = substr(code, 1, RLENGTH)
    sub(/( =|[({])$/, "", code)
    sub(/.*[ &*]/, "", code)
    return code
}

# The calls that check what `comment` states; "" if it is prose.
function checks(comment,    clauses, count, i, subject, values, calls) {
    count = split(comment, clauses, /; +/)
    for (i = 1; i <= count; ++i) {
        if (clauses[i] ~ "^" numbers "$") {
            if (variable == "") fail("a result is stated, but no variable is declared here")
            subject = variable
            values = clauses[i]
        } else if (match(clauses[i], " is " numbers "$")) {
            subject = substr(clauses[i], 1, RSTART - 1)
            values = substr(clauses[i], RSTART + 4)
            if (subject ~ /[A-Za-z] [A-Za-z]/) continue # words, as in "the rate is 48000"
        } else {
            continue
        }
        calls = calls " docs::check(__FILE__, __LINE__, (" subject "), \"" values "\");"
    }
    return calls
}

/^ *```cpp( file)? *$/ {
    inside = 1
    alone = /file/
    whole = checked = from_line(FNR + 1)
    block_includes = prints = variable = ""
    block_states = block_foreign = 0
    next
}

inside && /^ *``` *$/ {
    inside = 0
    if (alone) {
        if (block_states) fail("a whole program states its results with \"// prints\"")
        if (prints != "" && block_foreign) fail("a program that needs another library cannot be run to check its output")
        printf "%s", whole > (folder "/" name "_" FNR ".cpp")
        if (prints != "") print prints > (folder "/" name "_" FNR ".prints")
    } else {
        if (prints != "") fail("only a program with a main can state what it prints")
        includes = includes block_includes
        states += block_states
        foreign += block_foreign
        add_statements(checked)
    }
    next
}

inside {
    if (/^ *int main *\(/) alone = 1
    whole = whole $0 "\n"
    code = $0
    comment = ""
    if (match($0, /\/\/ /)) {
        code = substr($0, 1, RSTART - 1)
        comment = substr($0, RSTART + 3)
    }
    # A declaration may span lines, so its name is kept until the next statement starts.
    if (code ~ /[^ ]/) {
        if (!continued) variable = declared_name(code)
        continued = code !~ /[;{}] *$/
    }
    if (/^ *#include/) {
        if (/mpi|fftw3/) block_foreign = 1
        block_includes = block_includes from_line(FNR) $0 "\n"
        code = comment = ""
        continued = 0
    }
    if (sub(/^prints /, "", comment)) {
        prints = prints " " comment
    } else if ((calls = checks(comment)) != "") {
        code = code calls
        block_states = 1
    }
    checked = checked code "\n"
}

!inside && /^<!-- cpp: .* -->$/ { add_statements(from_line(FNR) substr($0, 11, length($0) - 14) "\n") }

END {
    if (failed) exit 1
    if (inside) fail("a code block is never closed")
    if (states && foreign) fail("statements that need another library cannot be run to check their results")
    if (statements == "") exit
    count = split("faltung/faltung.hpp algorithm array cmath complex cstdint cstdio iostream numbers span string vector",
                  headers, " ")
    for (i = 1; i <= count; ++i) includes = includes "#include <" headers[i] ">\n"
    if (states)
        printf "#include \"stated.hpp\"\n%sstatic const docs::Page page_%s([] %s%s);\n", includes, name, statements,
               closers > (folder "/" name ".run")
    else
        printf "%svoid page() %s%s\n", includes, statements, closers > (folder "/" name ".cpp")
}
