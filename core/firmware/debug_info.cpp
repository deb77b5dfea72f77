#include "core/firmware/debug_info.h"

#include "core/avr/cpu/instruction.h"
#include "core/base/text.h"

#include <algorithm>

namespace serialglow {

void DebugInfo::countWork(std::uint64_t steps) {
    constexpr std::uint64_t mostSteps = 10'000'000;
    if ((workDone += steps) > mostSteps)
        throw InputError("the debug information is too large");
}

std::uint32_t DebugInfo::indexOfFile(std::string_view recorded) {
    countWork(files.size());
    const auto index =
        static_cast<std::uint32_t>(std::ranges::find(files, recorded, &File::recorded) - files.begin());
    if (index == mostFiles)
        throw InputError("the program has more than 1000 source files");
    if (index == files.size())
        files.push_back({std::string(recorded), std::string(baseName(recorded)), {}});
    return index;
}

void DebugInfo::setLines(std::uint64_t begin, std::uint64_t end, Line line) {
    lines.resize(avr::flashWords);
    end = std::min<std::uint64_t>(end, lines.size());
    if (begin >= end)
        return;
    countWork(end - begin);
    std::fill_n(&lines[begin], end - begin, line);
}

const DebugInfo::File* DebugInfo::firstFile() const {
    const auto first = std::ranges::find_if(lines, [](Line line) { return line.number != 0; });
    return first == lines.end() ? nullptr : &files[first->file];
}

std::string_view baseName(std::string_view path) {
    return path.substr(path.find_last_of("/\\") + 1);
}

bool isLibraryFile(std::string_view path) {
    std::string plain = lowerCase(path);
    std::ranges::replace(plain, '\\', '/');
    constexpr std::array folders{"avr/include/", "include/util/", "include/avr/", "/libgcc/",
                                 "/crt1/",       "/avr-libc",     "../libc/",     "../libm/"};
    return std::ranges::any_of(folders,
                               [&](const char* part) { return plain.find(part) != std::string::npos; });
}

std::string chipOfInclude(std::string_view path) {
    constexpr std::string_view suffix = "def.inc";
    std::string name = lowerCase(baseName(path));
    const std::size_t number = name.find_first_of("0123456789");
    if (!name.ends_with(suffix) || number == std::string::npos)
        return {};
    name.resize(name.size() - suffix.size());
    for (const auto& [prefix, family] : {std::pair{"m", "atmega"}, {"tn", "attiny"}, {"", "at90s"}}) {
        if (name.substr(0, number) == prefix)
            return family + name.substr(number);
    }
    return {};
}

bool isAtmega32(std::string_view chip) {
    return chip == "atmega32" || chip == "atmega32a" || chip == "atmega32l";
}

} // namespace serialglow
