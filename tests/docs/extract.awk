# Writes the C++ of a Markdown page as source files in `folder`. Errors in them point at the page's own lines.
#
#   ```cpp               Statements. A page's blocks form one function, each in a scope inside the one before, so a
#                        block may use or redeclare earlier names. faltung.hpp and common headers are included.
#   ```cpp, with main    A whole program, compiled alone and as it stands.
#   ```cpp file          The same, for a source file without main.
#   ```c++               Not compiled: a synopsis, or an excerpt from the library.
#   <!-- cpp: CODE -->   Statements that the reader does not see, such as the declarations of x and h.

function from_line(number) { return "#line " number " \"" FILENAME "\"\n" }

function add_statements(code) {
    statements = statements "{\n" code
    closers = closers "}"
}

/^ *```cpp( file)? *$/ {
    inside = 1
    alone = /file/
    whole = without_includes = from_line(FNR + 1)
    block_includes = ""
    next
}

inside && /^ *``` *$/ {
    inside = 0
    if (alone) {
        printf "%s", whole > (folder "/ending_at_" FNR ".cpp")
    } else {
        includes = includes block_includes
        add_statements(without_includes)
    }
    next
}

inside {
    if (/^ *int main *\(/) alone = 1
    whole = whole $0 "\n"
    if (/^ *#include/) {
        block_includes = block_includes from_line(FNR) $0 "\n"
        $0 = ""
    }
    without_includes = without_includes $0 "\n"
}

!inside && /^<!-- cpp: .* -->$/ { add_statements(from_line(FNR) substr($0, 11, length($0) - 14) "\n") }

END {
    if (inside) {
        print FILENAME ": a code block is never closed"
        exit 1
    }
    if (statements == "") exit
    count = split("faltung/faltung.hpp algorithm array cmath complex cstdint cstdio iostream numbers span string vector",
                  headers, " ")
    for (i = 1; i <= count; ++i) includes = includes "#include <" headers[i] ">\n"
    printf "%svoid page() %s%s\n", includes, statements, closers > (folder "/statements.cpp")
}
