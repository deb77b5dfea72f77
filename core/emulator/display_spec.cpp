#include "core/emulator/display_spec.h"

#include "core/emulator/firmware_warnings.h"

namespace serialglow {
namespace {

std::string checkBaud(std::string_view value) {
    constexpr int slowest = 50;
    constexpr int fastest = 4'000'000;
    const auto baud = parseInteger(value);
    if (!baud || *baud < slowest || *baud > fastest)
        throw InputError("the baud rate must be a whole number from 50 to 4000000, not " + quote(value));
    return std::to_string(*baud);
}

} // namespace

SettingSpec baudSetting(std::string_view defaultValue) {
    return {"baud",
            defaultValue,
            {"1200", "2400", "4800", "9600", "19200", "38400", "57600", "115200"},
            "Bits per second on the line.",
            checkBaud};
}

SettingSpec formatSetting() {
    return {"format",
            "8N1",
            {"8N1", "8N2", "8E1", "8E2", "8O1", "8O2", "7N1", "7N2", "7E1", "7E2", "7O1", "7O2"},
            "Data bits, parity and stop bits."};
}

std::vector<const WarningKind*> DisplaySpec::allWarnings() const {
    std::vector<const WarningKind*> all = warnings;
    all.insert(all.end(), warnings::common.begin(), warnings::common.end());
    all.insert(all.end(), warnings::ofFirmware.begin(), warnings::ofFirmware.end());
    return all;
}

const WarningKind& DisplaySpec::warning(std::string_view code) const {
    const std::vector<const WarningKind*> kinds = allWarnings();
    Words codes;
    for (const WarningKind* kind : kinds)
        codes.push_back(kind->code);
    return *kinds[indexOfWord("warning code", code, codes)];
}

} // namespace serialglow
