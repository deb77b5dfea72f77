#include "app/cli/console.h"

#include "app/files/output_file.h"
#include "app/platform/console.h"
#include "core/base/text.h"

namespace serialglow {

bool print(std::string_view text) {
    const std::optional<os::WriteError> error = os::write(os::Stream::Output, text);
    if (error && !error->hasNoReader)
        noteFailedWrite("cannot write to standard output: " + error->cause);
    return !error;
}

void printError(std::string_view text) {
    os::write(os::Stream::Errors, "serialglow: " + printableLines(text));
}

std::string padded(std::string_view text, std::size_t width) {
    std::string result(text);
    result.resize(std::max(width, text.size() + 2), ' ');
    return result;
}

} // namespace serialglow
