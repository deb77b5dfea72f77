#pragma once

#include "app/window/controller/update.h"

namespace serialglow {

/// The warnings and hints of this run, each with a count. Likely causes are listed before their symptoms.
class WarningLog {
public:
    enum class Rank : std::uint8_t {
        Cause, ///< A program's mistake, or a wrong rate.
        Symptom,
        Hint,
    };

    struct Entry {
        WarningCount total;
        Rank rank = Rank::Cause;
        QString text;
    };

    static Rank rankOf(const Warning& warning);

    void apply(const Update& update);
    /// Sorted by rank, and then by when each first came.
    const std::vector<Entry>& entries() const { return entries_; }
    /// Null if it is not listed.
    const Entry* entryOf(const Warning& warning) const;
    /// The warning's text, with its count so far.
    QString textOf(const Warning& warning) const;

private:
    WarningCounts counts_;

    std::vector<Entry> entries_;
};

} // namespace serialglow
