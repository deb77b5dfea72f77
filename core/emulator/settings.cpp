#include "core/emulator/settings.h"

#include <algorithm>

namespace serialglow {

Assignment parseAssignment(std::string_view text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string_view::npos)
        throw InputError("a setting is written NAME=VALUE, not " + quote(text));
    std::string_view value = trimmed(text.substr(equals + 1));
    if (value.size() >= 2 && value.front() == '"' && value.back() == '"')
        value = value.substr(1, value.size() - 2);
    return {std::string(trimmed(text.substr(0, equals))), std::string(value)};
}

Settings::Settings(const DisplaySpec& spec, const std::vector<Assignment>& changes) : spec_(&spec) {
    for (const SettingSpec& setting : spec.settings)
        values_.emplace_back(setting.defaultValue);
    for (const Assignment& change : changes)
        set(change);
}

Assignment Settings::set(const Assignment& change) {
    const std::size_t index = indexOf(change.name);
    const SettingSpec& setting = spec_->settings[index];
    const std::string name(setting.name);
    if (setting.check != nullptr)
        values_[index] = setting.check(change.value);
    else
        values_[index] = setting.choices[indexOfWord("value of " + name, change.value, setting.choices)];
    return {name, values_[index]};
}

bool Settings::has(std::string_view name) const {
    return std::ranges::find(spec_->settings, name, &SettingSpec::name) != spec_->settings.end();
}

const std::string& Settings::value(std::string_view name) const {
    return values_[indexOf(name)];
}

bool Settings::isDefault(std::string_view name) const {
    const std::size_t index = indexOf(name);
    return values_[index] == spec_->settings[index].defaultValue;
}

int Settings::number(std::string_view name) const {
    return std::stoi(value(name));
}

Duration Settings::duration(std::string_view name) const {
    return parseDuration(value(name));
}

LineFormat Settings::line() const {
    return lineFormat(number("baud"), value("format"));
}

std::vector<Assignment> Settings::all() const {
    std::vector<Assignment> result;
    for (std::size_t i = 0; i < values_.size(); ++i)
        result.push_back({std::string(spec_->settings[i].name), values_[i]});
    return result;
}

std::size_t Settings::indexOf(std::string_view name) const {
    Words names;
    for (const SettingSpec& setting : spec_->settings)
        names.push_back(setting.name);
    return indexOfWord(std::string(spec_->id) + " setting", name, names);
}

std::string checkShortDuration(std::string_view value) {
    const Duration duration = parseDuration(value);
    if (duration > 10s)
        throw InputError(quote(value) + " is too long for this setting; the limit is 10s");
    return durationText(duration);
}

} // namespace serialglow
