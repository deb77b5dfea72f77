#pragma once

#include "core/scenario/variants.h"

#include <compare>

namespace serialglow {

/// Exact, so that a total does not depend on the order of its parts.
struct Points {
    std::int64_t millionths = 0;

    /// "0.5"
    std::string text() const { return decimalText(millionths); }
    double value() const { return static_cast<double>(millionths) / millionthsInOne; }

    Points& operator+=(Points more) {
        millionths += more.millionths;
        return *this;
    }
    auto operator<=>(const Points&) const = default;
};

struct Check {
    std::string name;
    Points points{millionthsInOne};
    std::int64_t line = 0;
    std::int64_t position = 0; ///< Of that line, for LineSource::skipTo.
};

/// What is known of a scenario before it runs.
struct ScenarioInfo {
    /// A scenario without checks is one part.
    std::size_t testCaseCount() const { return std::max<std::size_t>(checks.size(), 1); }
    /// Whether it stands in for the host, so that a program beside it would garble the line.
    bool isHost() const { return sends && !needsBoard; }
    /// False for a demo or a recording, unless that was too long to be read through.
    bool mayExpectAnything() const { return expectsAnything || lineCount == 0; }
    /// For a run that has none. Throws InputError.
    void requireNoHostCommand() const {
        if (exitLine != 0)
            throw InputError("exit needs a host command; run it with test FILE -- HOST", exitLine);
    }
    Points points() const {
        Points all;
        for (const Check& check : checks)
            all += check.points;
        return all;
    }

    std::vector<Check> checks;
    std::vector<Variant> variants;
    std::int64_t lineCount = 0; ///< 0 if it was too long to be read through.
    /// Unless it depends on what happens, as with `within`, `until` or checks.
    std::optional<Duration> duration{};
    bool expectsAnything = false;
    bool sends = false;
    bool needsBoard = false;
    std::int64_t exitLine = 0; ///< The first that asks how the host has ended, if any does.
};

/// One run from power-on: the set-up and a check, in one of the ways.
struct TestCase {
    std::size_t check = 0;
    std::size_t variant = 0;
};

} // namespace serialglow
