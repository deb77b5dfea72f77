#pragma once

#include "core/emulator/fault.h"
#include "core/scenario/variants.h"

#include <compare>

namespace serialglow {

/// Points are stored exactly, so that a total does not depend on the order of adding.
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
    std::int64_t position = 0; ///< The position of that line, for LineSource::skipTo.
};

/// What is known of a scenario before it runs.
struct ScenarioInfo {
    /// A scenario without checks is one test case.
    std::size_t testCaseCount() const { return std::max<std::size_t>(checks.size(), 1); }
    /// Whether the scenario sends the bytes itself, so that a program running beside it would garble the
    /// line.
    bool isHost() const { return sends && !needsBoard; }
    /// False for a demo or a recording, unless it was too long to be scanned to its end.
    bool mayExpectAnything() const { return expectsAnything || lineCount == 0; }
    /// Call this for a run without a host command. Throws InputError if the scenario needs one.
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
    std::int64_t lineCount = 0; ///< 0 if the scenario was too long to be scanned to its end.
    /// Empty if the duration depends on what happens, as with `within`, `until` or checks.
    std::optional<Duration> duration{};
    bool expectsAnything = false;
    bool sends = false;
    bool needsBoard = false;
    std::int64_t exitLine = 0; ///< The first line with `exit`, or 0.
};

/// One run from power-on: the set-up and one check, in one variant.
struct TestCase {
    std::size_t check = 0;
    std::size_t variant = 0;
    std::optional<Fault> fault{}; ///< The fault that --explore puts before the scenario.
};

} // namespace serialglow
