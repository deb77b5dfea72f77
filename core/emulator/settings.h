#pragma once

#include "core/emulator/display_spec.h"

#include <string>
#include <string_view>
#include <vector>

namespace serialglow {

struct Assignment {
    std::string name;
    std::string value;

    bool operator==(const Assignment&) const = default;
};

/// Reads NAME=VALUE. Throws InputError.
Assignment parseAssignment(std::string_view text);

/// A kind of display with a valid value for each of its settings.
class Settings {
public:
    explicit Settings(const DisplaySpec& spec, const std::vector<Assignment>& changes = {});

    const DisplaySpec& spec() const { return *spec_; }

    /// Accepts any letter case, and returns the assignment as it was stored. Throws InputError.
    Assignment set(const Assignment& change);

    bool has(std::string_view name) const;
    const std::string& value(std::string_view name) const;
    bool isDefault(std::string_view name) const;
    int number(std::string_view name) const;
    Duration duration(std::string_view name) const;
    LineFormat line() const;

    std::vector<Assignment> all() const;

    bool operator==(const Settings&) const = default;

private:
    std::size_t indexOf(std::string_view name) const;

    const DisplaySpec* spec_;
    std::vector<std::string> values_;
};

/// A `check` for settings that hold a duration of up to ten seconds.
std::string checkShortDuration(std::string_view value);

} // namespace serialglow
