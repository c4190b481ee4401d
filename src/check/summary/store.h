// Makes each summary once, on demand, for any number of threads.
#pragma once

#include "check/summary/mentions.h"
#include "check/summary/summary.h"
#include "index/edited.h"

typedef struct Summaries Summaries;

// Gives the padded text of an indexed file, in `arena` unless it outlives the store. Returns 0 or an errno.
typedef int (*SourceReader)(const void *context, Arena *arena, const char *path, Source *source);

// NULL if memory ran out. The index must outlive the store.
Summaries *summaries_open(const Index *index, SourceReader read, const void *context);
// NULL is allowed.
void summaries_close(Summaries *store);

// Has the store note which answers rest on which open files; see index/edited.h. Call it before any question. From then
// on the store serves one thread at a time. False if memory ran out.
bool summaries_count_meetings(Summaries *store, FileClock *meetings);
// Forgets the answers that rest on a file, now that another version has taken its place in the index.
void summaries_forget(Summaries *store, FileSet edited);

// One thread's access to the store.
typedef struct Summariser Summariser;

// NULL if memory ran out. A later failure unwinds to `guardian`, and the summariser must be given back even then.
Summariser *summariser_take(Summaries *store, Arena *guardian);
void summariser_give_back(Summariser *summariser, bool has_finished);
// The resolver that holds the caches which this thread's resolvers share.
Resolver *summariser_home(Summariser *summariser);

// How many calls deep a summary looks. The limited ones break recursion, and they use no PropertySummary below
// DEPTH_RECURSIVE, since those are made from them. Only DEPTH_FULL_USES follows each argument down
// through every callee, which reads far more bodies, and so is asked for only where a null is passed.
typedef enum { DEPTH_NONE, DEPTH_OWN, DEPTH_FOR_CLASSES, DEPTH_RECURSIVE, DEPTH_FULL, DEPTH_FULL_USES } SummaryDepth;

// NULL if the function has no body that can be read, or if the walk that asks must be abandoned.
const Summary *summary_of(Summariser *summariser, const Function *function, SummaryDepth depth);
// Whether the walks in progress must stop, since what they would give is no longer wanted.
bool summariser_abandons(const Summariser *summariser);
// NULL if nothing is known. `arena` is the resolver's.
const PropertySummary *summary_of_property(Summariser *summariser, Resolver *resolver, Arena *arena,
                                           const Property *property);
// As resolve_descendants gives them, or NULL if there are too many.
const Classes *descendants_of(Summariser *summariser, Resolver *resolver, const Class *ancestor);

// These give NULL for a class whose bodies cannot be read.
const ClassMentions *mentions_of(Summariser *summariser, const Class *declaration);
const Map *callers_in(Summariser *summariser, const Class *declaration);

// What the store calls to make its entries.

typedef struct {
    Summariser *summariser;
    const Index *index;
    Arena *work;    // lasts as long as the walk that asks
    uint64_t since; // what the clock of meetings with open files showed when this work began
} SummaryWork;

// Where the answer belongs. That depends on what it rests on, so ask only when all of that has been looked up.
Arena *summary_arena(const SummaryWork *work);

// In flow/summary/summarise.c. NULL if the walk gave up.
const Summary *summarise_body(const SummaryWork *work, const Body *body, const Class *owner, const Source *source,
                              SummaryDepth depth);
// In properties.c.
PropertySummary summarise_property(const SummaryWork *work, Resolver *resolver, const Property *asked);
