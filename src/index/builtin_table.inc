enum { BUILTIN_COUNT = 2 };
static const char builtin_functions[] = "strlen 7085 function strlen(string $string):int{}\n";
static const char builtin_classes[] = "stdclass 7085 class stdClass{\n";
