#include "core/scenario/byte_log.h"

#include <algorithm>

namespace serialglow {

std::string shortBytesText(std::span<const std::uint8_t> bytes, std::size_t count) {
    constexpr std::size_t mostShown = 64;
    if (count == 0)
        return "none";
    return hexText(bytes.first(std::min(bytes.size(), mostShown))) +
           (count > mostShown ? " ... (" + std::to_string(count) + " bytes)" : "");
}

void ByteLog::add(std::uint8_t byte) {
    constexpr std::size_t mostStored = 1U << 20; // No line of a scenario is long enough to expect more.
    if (isWhole() && bytes_.size() < mostStored)
        bytes_.push_back(byte);
    ++total_;
    if (watched_.empty())
        return;
    latest_.push_back(byte);
    while (latest_.size() > longestWatched_)
        latest_.pop_front();
    for (auto& [row, watch] : watched_) {
        if (row.size() <= latest_.size() && std::equal(row.rbegin(), row.rend(), latest_.rbegin()))
            watch.lastEnd = total_;
    }
}

void ByteLog::watchFor(const ExpectBytes& expected) {
    if (expected.match == ExpectBytes::Match::Exact)
        return;
    if (watched_.empty())
        latest_.clear();
    const Bytes& row = expected.bytes;
    const auto [entry, isNew] = watched_.try_emplace(row);
    entry->second.isForbidden |= expected.match == ExpectBytes::Match::Forbidden;
    if (const auto last = std::find_end(bytes_.begin(), bytes_.end(), row.begin(), row.end());
        isNew && last != bytes_.end())
        entry->second.lastEnd = consumed_ + static_cast<std::size_t>(last - bytes_.begin()) + row.size();
    longestWatched_ = std::max(longestWatched_, row.size());
    if (isWhole() && latest_.size() < bytes_.size())
        latest_.assign(bytes_.end() - std::min<std::ptrdiff_t>(longestWatched_, std::ssize(bytes_)),
                       bytes_.end());
}

bool ByteLog::matches(const ExpectBytes& expected) const {
    if (expected.match == ExpectBytes::Match::Exact)
        return isWhole() && bytes_ == expected.bytes;
    return watched_.at(expected.bytes).lastEnd >=
           consumed_ + (expected.match == ExpectBytes::Match::Contains ? expected.bytes.size() : 1);
}

void ByteLog::consume(const ExpectBytes& expected) {
    if (expected.match == ExpectBytes::Match::Contains) {
        const Bytes& row = expected.bytes;
        if (!watched_.at(row).isForbidden)
            watched_.erase(row);
        if (const auto found = std::search(bytes_.begin(), bytes_.end(), row.begin(), row.end());
            found != bytes_.end()) {
            consumed_ += static_cast<std::size_t>(found - bytes_.begin()) + row.size();
            bytes_.erase(bytes_.begin(), found + std::ssize(row));
            return;
        }
    }
    bytes_.clear();
    consumed_ = total_;
}

} // namespace serialglow
