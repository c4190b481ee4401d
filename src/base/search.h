// Binary search for a boundary, which `bsearch` cannot find.
#pragma once

#include <stdint.h>

// The first `index` below `count` for which the expression `is_before` is false, or `count` if there is none.
// `is_before` must be true for some first part of the indexes and false for the rest:
//     lower_bound(i, spans.count, spans.items[i].start < offset)
#define lower_bound(index, count, is_before)                  \
    __extension__({                                           \
        uint32_t low_ = 0, high_ = (count);                   \
        while (low_ < high_) {                                \
            const uint32_t index = low_ + (high_ - low_) / 2; \
            if (is_before) {                                  \
                low_ = (index) + 1;                           \
            } else {                                          \
                high_ = (index);                              \
            }                                                 \
        }                                                     \
        low_;                                                 \
    })
