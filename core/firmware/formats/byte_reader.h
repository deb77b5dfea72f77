#pragma once

#include "core/base/text.h"

#include <algorithm>

namespace serialglow {

using ByteSpan = std::span<const std::uint8_t>;

/// Takes fields off the front of a binary file, and throws InputError where the file ends too soon.
class ByteReader {
public:
    explicit ByteReader(ByteSpan bytes = {}) : rest_(bytes) {}

    bool atEnd() const { return rest_.empty(); }
    std::size_t size() const { return rest_.size(); }

    ByteSpan take(std::uint64_t count) {
        if (count > rest_.size())
            throw InputError("the file is cut off; build or copy it again");
        const ByteSpan taken = rest_.first(count);
        rest_ = rest_.subspan(count);
        return taken;
    }

    /// A reader that starts `offset` bytes further on.
    ByteReader at(std::uint64_t offset) const {
        ByteReader further = *this;
        further.take(offset);
        return further;
    }

    std::uint8_t byte() { return take(1).front(); }

    std::uint64_t bigEndian(std::uint64_t size) {
        std::uint64_t value = 0;
        for (const std::uint8_t each : take(size))
            value = value << 8 | each;
        return value;
    }

    std::uint64_t littleEndian(std::uint64_t size) {
        std::uint64_t value = 0;
        std::uint64_t weight = 1;
        for (const std::uint8_t each : take(size)) {
            value += each * weight;
            weight <<= 8;
        }
        return value;
    }

    /// DWARF's LEB128. A negative number comes out in two's complement.
    std::uint64_t variable(bool isSigned = false) {
        std::uint64_t value = 0;
        for (std::uint64_t weight = 1;; weight <<= 7) {
            const std::uint8_t each = byte();
            value += (each & 0x7F) * weight;
            if (each < 0x80)
                return isSigned && each >= 0x40 ? value - (weight << 7) : value;
        }
    }

    /// Takes a text and the zero byte that ends it.
    std::string text() {
        constexpr std::size_t longest = 1024;
        const ByteSpan within = rest_.first(std::min(rest_.size(), longest));
        const ByteSpan letters = take(std::ranges::find(within, 0) - within.begin());
        if (byte() != 0)
            throw InputError("the file has a name of more than 1024 characters");
        return {letters.begin(), letters.end()};
    }

private:
    ByteSpan rest_;
};

} // namespace serialglow
