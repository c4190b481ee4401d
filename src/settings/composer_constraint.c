#include "settings/composer_constraint.h"

#include "base/scan.h"

// A version as one ordered number: four parts, then the stage.
typedef uint64_t VersionRank;

enum { PARTS = 4, PART_BITS = 15, LARGEST_PART = (1 << PART_BITS) - 2, STAGE_BITS = 3 };

// The gaps leave room for "just above" a stage.
typedef enum { STAGE_DEV = 0, STAGE_PREVIEW = 2, STAGE_STABLE = 4, STAGE_PATCH = 6 } Stage;

typedef struct {
    unsigned parts[PARTS], count;
    Stage stage;
    bool has_stage;
    bool is_wild;   // 7.*
    bool is_branch; // 7.x-dev
} Version;

// From `low`, up to but without `high`.
typedef struct {
    VersionRank low, high;
} Interval;

static const Interval everything = {0, UINT64_MAX}, nothing = {0, 0};

static bool take(Str *rest, const char *word)
{
    size_t length = strlen(word);
    if (rest->length < length || !str_is_folded(str_slice(*rest, 0, length), word)) return false;
    *rest = str_slice(*rest, length, rest->length);
    return true;
}

static bool is_next(Str rest, const char *bytes)
{
    return rest.length && rest.bytes[0] && strchr(bytes, rest.bytes[0]);
}

static bool take_one_of(Str *rest, const char *bytes)
{
    if (!is_next(*rest, bytes)) return false;
    *rest = str_slice(*rest, 1, rest->length);
    return true;
}

static bool skip_space(Str *rest)
{
    size_t before = rest->length;
    while (take_one_of(rest, " \t\r\n")) {
    }
    return rest->length < before;
}

static bool at_word_end(Str rest)
{
    return !rest.length || is_next(rest, " \t\r\n,|");
}

static Str take_word(Str *rest)
{
    Str start = *rest;
    while (!at_word_end(*rest)) *rest = str_slice(*rest, 1, rest->length);
    return str_slice(start, 0, start.length - rest->length);
}

static bool take_number(Str *rest, unsigned *number)
{
    size_t length = 0;
    for (*number = 0; length < rest->length && is_digit(rest->bytes[length]); length++) {
        *number = *number * 10 + (unsigned)(rest->bytes[length] - '0');
        if (*number > LARGEST_PART) *number = LARGEST_PART;
    }
    *rest = str_slice(*rest, length, rest->length);
    return length > 0;
}

// -beta2, RC1, .patch.3-dev, -dev
static void take_stage(Str *rest, Version *version)
{
    static const Choice stages[] = {{"stable", STAGE_STABLE}, {"beta", STAGE_PREVIEW},  {"b", STAGE_PREVIEW},
                                    {"rc", STAGE_PREVIEW},    {"alpha", STAGE_PREVIEW}, {"a", STAGE_PREVIEW},
                                    {"patch", STAGE_PATCH},   {"pl", STAGE_PATCH},      {"p", STAGE_PATCH},
                                    {"dev", STAGE_DEV}};
    take_one_of(rest, "._-");
    for (size_t i = 0; i < COUNT_OF(stages) && !version->has_stage; i++) {
        version->has_stage = take(rest, stages[i].name);
        if (version->has_stage) version->stage = (Stage)stages[i].value;
    }
    while (version->has_stage && take_one_of(rest, "0123456789.-")) {
    }
    take(rest, "dev");
}

// One whole word, such as v7.4.1-beta2+build@dev.
static bool read_version(Str word, Version *version)
{
    *version = (Version){.stage = STAGE_STABLE};
    take(&word, "v");
    for (Str ahead = word; !version->count || take(&ahead, "."); word = ahead) {
        if (take_one_of(&ahead, "xX*")) {
            word = ahead;
            while (take(&ahead, ".") && take_one_of(&ahead, "xX*")) word = ahead;
            version->is_wild = true;
            break;
        }
        if (version->count == PARTS || !take_number(&ahead, &version->parts[version->count])) break;
        version->count++;
    }
    take_stage(&word, version);
    version->is_branch = version->is_wild && version->has_stage;
    bool is_whole = !word.length || is_next(word, version->is_branch ? "+@#" : "+@");
    return is_whole && (version->count || version->is_wild);
}

static VersionRank rank_of(const Version *version, Stage stage)
{
    VersionRank rank = 0;
    for (unsigned i = 0; i < PARTS; i++) {
        rank = rank << PART_BITS | (version->is_branch && i >= version->count ? LARGEST_PART : version->parts[i]);
    }
    return rank << STAGE_BITS | stage;
}

// A range starts before the previews of a version, unless it names one.
static VersionRank start_of(const Version *version)
{
    return rank_of(version, version->has_stage ? version->stage : STAGE_DEV);
}

// The first version that differs in its first `count` parts.
static VersionRank past(const Version *version, unsigned count)
{
    Version next = {0};
    memcpy(next.parts, version->parts, count * sizeof *next.parts);
    next.parts[count - 1]++;
    return rank_of(&next, STAGE_DEV);
}

// 7.1 - 7.4 takes in all of 7.4.
static bool read_range_end(Str *rest, const Version *from, Interval *allowed)
{
    Version to;
    if (!read_version(take_word(rest), &to) || !to.count || to.is_wild != to.is_branch) return false;
    bool is_exact = to.count > 2 || to.has_stage;
    *allowed = (Interval){start_of(from), is_exact ? rank_of(&to, to.stage) + 1 : past(&to, to.count)};
    return true;
}

static bool is_branch_name(Str word)
{
    return take(&word, "dev-") || str_ends_with(word, STR("-dev")) || str_is(word, "master") || str_is(word, "trunk") ||
           str_is(word, "default");
}

// " - " or " as ", with its spaces.
static bool take_joiner(Str *rest, const char *word)
{
    Str ahead = *rest;
    if (!skip_space(&ahead) || !take(&ahead, word) || !skip_space(&ahead)) return false;
    *rest = ahead;
    return true;
}

typedef enum { AT_LEAST, AT_MOST, OTHER_THAN, ABOVE, BELOW, EXACTLY, CARET, TILDE, BARE } Operator;

static Operator take_operator(Str *rest)
{
    static const Choice operators[] = {{">=", AT_LEAST}, {"<=", AT_MOST}, {"<>", OTHER_THAN}, {"!=", OTHER_THAN},
                                       {">", ABOVE},     {"<", BELOW},    {"==", EXACTLY},    {"=", EXACTLY},
                                       {"^", CARET},     {"~", TILDE}};
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        if (take(rest, operators[i].name)) return (Operator)operators[i].value;
    }
    return BARE;
}

static Interval interval_of(Operator sign, const Version *version)
{
    VersionRank exact = rank_of(version, version->stage);
    unsigned given = version->count + version->is_branch;
    switch (sign) {
    case AT_LEAST: return (Interval){start_of(version), everything.high};
    case AT_MOST: return (Interval){0, exact + 1};
    case ABOVE: return (Interval){exact + 1, everything.high};
    case BELOW: return (Interval){0, start_of(version)};
    // It leaves out one release, and never a whole minor version.
    case OTHER_THAN: return everything;
    case CARET: return (Interval){start_of(version), past(version, 1)};
    case TILDE: return (Interval){start_of(version), past(version, given > 1 ? given - 1 : 1)};
    default: return (Interval){exact, exact + 1};
    }
}

static bool read_term(Str *rest, Interval *allowed)
{
    Operator sign = take_operator(rest);
    skip_space(rest);
    Str word = take_word(rest);
    if (take_joiner(rest, "as")) take_word(rest);
    Version version;
    if (!read_version(word, &version)) {
        bool is_stability = sign == BARE && is_next(word, "@");
        *allowed = is_stability || sign == OTHER_THAN ? everything : nothing;
        return is_stability || is_branch_name(word);
    }
    if (!version.count || version.is_wild != version.is_branch) {
        *allowed = version.count ? (Interval){start_of(&version), past(&version, version.count)} : everything;
        return sign == BARE;
    }
    if (sign == BARE && take_joiner(rest, "-")) return read_range_end(rest, &version, allowed);
    *allowed = interval_of(sign, &version);
    return true;
}

// Terms that must all hold, between commas or spaces.
static bool read_terms(Str *rest, Interval *allowed)
{
    *allowed = everything;
    do {
        Interval term;
        skip_space(rest);
        if (!read_term(rest, &term)) return false;
        if (term.low > allowed->low) allowed->low = term.low;
        if (term.high < allowed->high) allowed->high = term.high;
        skip_space(rest);
    } while (take(rest, ",") || (rest->length && !is_next(*rest, "|")));
    return true;
}

static PhpVersion first_php_reaching(VersionRank rank)
{
    for (const Choice *choice = php_version_choices; choice->name; choice++) {
        Version version = {.parts = {(unsigned)choice->value / 10, (unsigned)choice->value % 10}};
        if (rank < past(&version, 2)) return (PhpVersion)choice->value;
    }
    return PHP_NEWEST;
}

static PhpVersion last_php_below(VersionRank rank)
{
    PhpVersion last = PHP_OLDEST;
    for (const Choice *choice = php_version_choices; choice->name; choice++) {
        Version version = {.parts = {(unsigned)choice->value / 10, (unsigned)choice->value % 10}};
        if (rank_of(&version, STAGE_DEV) < rank) last = (PhpVersion)choice->value;
    }
    return last;
}

bool constraint_php_range(Str constraint, PhpRange *range)
{
    Interval hull = {everything.high, 0};
    do {
        Interval allowed;
        if (!read_terms(&constraint, &allowed)) return false;
        if (allowed.low >= allowed.high) continue;
        if (allowed.low < hull.low) hull.low = allowed.low;
        if (allowed.high > hull.high) hull.high = allowed.high;
    } while (take(&constraint, "||") || take(&constraint, "|"));
    *range = hull.high ? (PhpRange){first_php_reaching(hull.low), last_php_below(hull.high)} : (PhpRange){0};
    return true;
}
