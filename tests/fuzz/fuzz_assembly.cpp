#include "core/firmware/assembler/source_names.h"
#include "core/firmware/assembler/translation.h"

#include <algorithm>
#include <cstdlib>

using namespace serialglow;
using namespace serialglow::assembly;

/// The input is the source, and also every file that it includes. Each line for avra must have its origin.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string source(data, data + size);
    const FindInclude find = [&](const std::string& name, const DebugInfo::File& /*from*/) {
        const bool isDevice = !chipOfInclude(name).empty();
        const SourceText found{{name, name, {}},
                               isDevice ? ".equ SPL = 0x3d\n.def ZL = r30" : source.substr(size / 2)};
        return name.size() % 2 == 0 ? std::optional(found) : std::nullopt;
    };
    try {
        Translation translation = translateForAvra({{"main.asm", "main.asm", {}}, source}, find);
        const auto endsLine = [](char each) {
            return each == '\n' || each == '\r' || each == '\f' || each == '\0';
        };
        if (std::ranges::count_if(translation.text, endsLine) != std::ssize(translation.origins) ||
            lowerCase(translation.text).find("\n.include") != std::string::npos)
            std::abort();
        translation.debug.setLines(0, 4, {0, 3});
        addNamesFrom(source, 0, true, translation.debug);
    } catch (const InputError&) {
        return 0; // The one right way to refuse.
    }
    return 0;
}
