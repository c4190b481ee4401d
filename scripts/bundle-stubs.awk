# Turns the files in stubs/ into the tables that src/index/stubs/stubs.c includes: each file's text, and the names that
# it declares. It finds a declaration by its first line, so each must start a line, unindented unless its namespace has
# braces. It is in awk so that a build needs neither PHP nor Python.

function quoted(text,    result, i, byte) {
    for (i = 1; i <= length(text); i++) {
        byte = substr(text, i, 1)
        result = result (byte == "\\" || byte == "\"" || byte == "?" ? "\\" : "") byte
    }
    return result
}

function add_name(kind, name) {
    sub(/^&/, "", name)
    sub(/[^A-Za-z0-9_].*/, "", name)
    name = quoted(namespace name)
    names = names sprintf("    {%s, %d, {\"%s\", sizeof \"%s\" - 1}},\n", kind, count - 1, name, name)
}

FNR == 1 {
    printf "%sstatic const char text_%d[] =\n", count ? ";\n" : "", count
    count++
    namespace = margin = ""
}

{ printf "    \"%s\\n\"\n", quoted($0) }

/^\/\/ @qmark-requires / { required[count - 1] = quoted($3) }

/^namespace[ {]/ {
    margin = /\{/ ? "    " : ""
    namespace = $2
    sub(/[;{].*/, "", namespace)
    if (namespace != "") namespace = namespace "\\"
}

$0 ~ "^" margin "function " { add_name("SYMBOL_FUNCTION", $2) }
$0 ~ "^" margin "(class|interface|trait|enum) " { add_name("SYMBOL_CLASS", $2) }
$0 ~ "^" margin "(abstract|final|readonly) class " { add_name("SYMBOL_CLASS", $3) }

END {
    print ";\nstatic const BundledFile bundled_files[] = {"
    for (i = 0; i < count; i++) printf "    {\"%s\", {text_%d, sizeof text_%d - 1}},\n", required[i], i, i
    printf "};\nstatic const BundledName bundled_names[] = {\n%s};\n", names
}
