#pragma once

#include "core/words.h"

namespace serialglow {

/// Reads the lines of xxd and hexdump -C: an offset, the bytes, and the same bytes as text.
class ListingReader {
public:
    /// Appends the line's bytes, or returns false if it is no line of a listing. Throws InputError.
    bool read(std::string_view line, Bytes& bytes);
    /// Throws InputError if the listing ended in a `*` line.
    void finish() const;

private:
    void seek(std::int64_t offset, Bytes& bytes);

    std::optional<std::int64_t> nextOffset_;
    Bytes lastLine_;
    bool repeats_ = false;
};

/// Appends hex digits taken in pairs, or returns false if `word` is something else.
bool appendPackedHex(std::string_view word, Bytes& bytes);

} // namespace serialglow
